#include "history.h"

#include "dialog/copy.h"
#include "graph.h"
#include "image/merge.h"
#include "image/pixels.h"

typedef struct
{
  FillTarget target;
  FillItem item;              /* the new layer or path, or the old selection */
  GeglBuffer *before, *after; /* the part of the drawable that was painted */
  GeglBuffer *layers;
} Step;

struct FillHistory
{
  FillScene *scene;
  GSList *steps; /* from the last */
};

static FillItem
save_selection (FillImage image)
{
  FillItem channel = fill_host_new_channel (image, gimp_image_get_width (image),
                                            gimp_image_get_height (image));

  gimp_channel_combine_masks (channel,
                              (FillItem) gimp_image_get_selection (image),
                              GIMP_CHANNEL_OP_REPLACE, 0, 0);
  return channel;
}

static void
restore_selection (FillImage image, FillItem channel)
{
  gimp_channel_combine_masks ((FillItem) gimp_image_get_selection (image),
                              channel, GIMP_CHANNEL_OP_REPLACE, 0, 0);
}

static void
free_step (gpointer data)
{
  Step *step = data;

  if (step->target == FILL_TARGET_SELECTION && gimp_item_is_valid (step->item))
    gimp_item_delete (step->item);
  g_clear_object (&step->before);
  g_clear_object (&step->after);
  g_clear_object (&step->layers);
  g_free (step);
}

static GeglBuffer *
copy_part (GeglBuffer *buffer, const GeglRectangle *part)
{
  GeglBuffer *copy = gegl_buffer_new (part, gegl_buffer_get_format (buffer));

  gegl_buffer_copy (buffer, part, GEGL_ABYSS_NONE, copy, part);
  return copy;
}

static GeglBuffer *
add_layer (const FillHistory *history, FillItem layer, const GeglRectangle *box)
{
  GeglBuffer *earlier = fill_history_get_layers (history);
  g_autoptr (GeglBuffer) paint = fill_copy_pixels (layer, box);
  const Babl *format =
      babl_format_with_space ("R'G'B'A u8", gegl_buffer_get_format (paint));
  GeglBuffer *layers = earlier
                           ? gegl_buffer_dup (earlier)
                           : gegl_buffer_new (&history->scene->extent, format);
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      layers, box, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 2);

  gegl_buffer_iterator_add (tiles, paint, box, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    for (gsize i = 0; i < (gsize) tiles->length; i++)
      fill_pixel_lay_over ((guint8 *) tiles->items[0].data + 4 * i,
                           (guint8 *) tiles->items[1].data + 4 * i, 1);
  fill_copy_prepare (layers);
  return layers;
}

gboolean
fill_history_apply (FillHistory *history, FillOptions *options,
                    FillReport *report, GError **error)
{
  FillScene *scene = history->scene;
  Step *step = g_new (Step, 1);
  g_autoptr (GeglBuffer) whole =
      options->target == FILL_TARGET_DRAWABLE
          ? fill_copy_pixels (scene->drawable, &scene->extent)
          : NULL;

  *step = (Step){ options->target, options->target == FILL_TARGET_SELECTION
                                       ? save_selection (scene->image)
                                       : FILL_NONE };
  if (!fill_apply_for_user (scene, options, report, error))
    {
      free_step (step);
      return FALSE;
    }

  const GeglRectangle *box = options->settings.mode == SPANFILL_MODE_MASK
                                 ? &scene->extent
                                 : &report->box;

  if (whole && !gegl_rectangle_is_empty (box))
    {
      step->before = copy_part (whole, box);
      step->after = fill_copy_pixels (scene->drawable, box);
    }
  if (report->item)
    step->item = report->item;
  if (report->item && options->target == FILL_TARGET_NEW_LAYER)
    step->layers = add_layer (history, report->item, box);
  history->steps = g_slist_prepend (history->steps, step);
  return TRUE;
}

static GeglBuffer *
unpaint (const Step *step, FillItem drawable)
{
  const GeglRectangle *box = gegl_buffer_get_extent (step->after);
  GeglBuffer *pixels = fill_copy_pixels (drawable, box);
  const Babl *format = gegl_buffer_get_format (pixels);
  gsize size = babl_format_get_bytes_per_pixel (format);
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      pixels, box, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (tiles, step->after, box, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  gegl_buffer_iterator_add (tiles, step->before, box, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    for (gsize at = 0; at < tiles->length * size; at += size)
      if (memcmp ((guint8 *) tiles->items[0].data + at,
                  (guint8 *) tiles->items[1].data + at, size)
          == 0)
        memcpy ((guint8 *) tiles->items[0].data + at,
                (guint8 *) tiles->items[2].data + at, size);
  return pixels;
}

/* The selection is lifted for the moment, or it would clip this too. */
static gboolean
restore_pixels (const FillScene *scene, const Step *step, GError **error)
{
  g_autoptr (GeglBuffer) part = unpaint (step, scene->drawable);
  g_autoptr (GeglBuffer) pixels =
      fill_copy_pixels (scene->drawable, &scene->extent);
  g_autoptr (GeglNode) source = fill_graph_new_source (pixels);
  FillItem selection = fill_scene_has_selection (scene)
                           ? save_selection (scene->image)
                           : FILL_NONE;

  gegl_buffer_copy (part, NULL, GEGL_ABYSS_NONE, pixels, NULL);
  gimp_image_undo_group_start (scene->image);
  if (selection != FILL_NONE)
    gimp_selection_none (scene->image);

  gboolean done =
      fill_merge (scene, source, gegl_buffer_get_extent (part), FALSE, error);

  if (selection != FILL_NONE)
    {
      restore_selection (scene->image, selection);
      gimp_item_delete (selection);
    }
  gimp_image_undo_group_end (scene->image);
  return done;
}

gboolean
fill_history_take_back (FillHistory *history, GError **error)
{
  const FillScene *scene = history->scene;
  Step *step = history->steps ? history->steps->data : NULL;

  if (!step)
    return TRUE;
  if (step->before && !restore_pixels (scene, step, error))
    return FALSE;
  if (step->target == FILL_TARGET_SELECTION)
    restore_selection (scene->image, step->item);
  else if (step->target == FILL_TARGET_PATH
           && fill_item_is_in_stack (step->item))
    gimp_image_remove_path (scene->image, step->item);
  else if (fill_item_is_in_stack (step->item))
    gimp_image_remove_layer (scene->image, step->item);
  gimp_displays_flush ();
  history->steps = g_slist_remove (history->steps, step);
  free_step (step);
  return TRUE;
}

gboolean
fill_history_is_empty (const FillHistory *history)
{
  return !history->steps;
}

GeglBuffer *
fill_history_get_layers (const FillHistory *history)
{
  for (const GSList *link = history->steps; link; link = link->next)
    if (((Step *) link->data)->layers)
      return ((Step *) link->data)->layers;
  return NULL;
}

FillHistory *
fill_history_new (FillScene *scene)
{
  FillHistory *history = g_new0 (FillHistory, 1);

  history->scene = scene;
  return history;
}

void
fill_history_free (FillHistory *history)
{
  g_slist_free_full (history->steps, free_step);
  g_free (history);
}
