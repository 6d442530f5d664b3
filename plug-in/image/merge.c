/* GIMP merges a drawable's shadow within the selection's bounds, so all of
 * those must be written. To keep a small fill cheap, its box is selected for
 * the moment of the merge. A selection of the user's is never touched. */
#include "merge.h"

#include "checks.h"
#include "host/errors.h"

#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 10)
#define STRIP_PIXELS (1 << 21)

void
fill_take_as_coverage (GeglBuffer *channel)
{
  if (gegl_buffer_get_format (channel) == babl_format ("Y' u8"))
    gegl_buffer_set_format (channel, babl_format ("Y u8"));
}

gboolean
fill_show_progress (gdouble fraction, gpointer unused)
{
  static gint64 last;
  gint64 now = g_get_monotonic_time ();

  if (now - last > PROGRESS_INTERVAL)
    {
      last = now;
      gimp_progress_update (fraction / 2);
    }
  return TRUE;
}

void
fill_write (GeglBuffer *buffer, GeglNode *node, const GeglRectangle *wanted)
{
  GeglRectangle area;

  /* Whole tiles need not be fetched before they are written. */
  gegl_rectangle_align_to_buffer (&area, wanted, buffer,
                                  GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  gegl_rectangle_intersect (&area, &area, gegl_buffer_get_extent (buffer));

  gint tile = (gint) gimp_tile_height (),
       step = MAX (1, STRIP_PIXELS / tile / area.width) * tile;

  for (gint done = 0; done < area.height; done += step)
    {
      gegl_node_blit_buffer (node, buffer,
                             GEGL_RECTANGLE (area.x, area.y + done, area.width,
                                             MIN (step, area.height - done)),
                             0, GEGL_ABYSS_NONE);
      gegl_buffer_flush (buffer);
      gimp_progress_update (0.5 + 0.5 * done / area.height);
    }
}

/* Merging through a selection blends every pixel in linear floats. That alters
 * the last bit of deeper formats, turns an infinity into NaN, and chooses anew
 * among equal palette entries. */
static gboolean
survives_masked_merge (FillImage image)
{
  return gimp_image_get_base_type (image) != GIMP_INDEXED
         && gimp_image_get_precision (image) < GIMP_PRECISION_U32_LINEAR;
}

/* Whether no lock or inactive component has a say in the merge. */
static gboolean
merges_whole_pixels (const FillScene *scene)
{
  static const GimpChannelType components[][3] = {
    [GIMP_RGB] = { GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN, GIMP_CHANNEL_BLUE },
    [GIMP_GRAY] = { GIMP_CHANNEL_GRAY },
    [GIMP_INDEXED] = { GIMP_CHANNEL_INDEXED },
  };
  GimpImageBaseType base = gimp_image_get_base_type (scene->image);

  if (!gimp_item_is_layer (scene->drawable))
    return TRUE;
  for (gint i = 0; i < (base == GIMP_RGB ? 3 : 1); i++)
    if (!gimp_image_get_component_active (scene->image, components[base][i]))
      return FALSE;
  return !gimp_drawable_has_alpha (scene->drawable)
         || !fill_alpha_is_frozen (scene);
}

/* Gives each pixel that needed no blending its exact value. The merge's undo
 * step covers these too. `selection` is NULL if all of `area` is selected. */
static void
mend_merged (const FillScene *scene, GeglBuffer *before, GeglBuffer *shadow,
             GeglBuffer *selection, const GeglRectangle *area)
{
  g_autoptr (GeglBuffer) merged = gimp_drawable_get_buffer (scene->drawable);
  const Babl *format = gegl_buffer_get_format (before);
  gsize size = babl_format_get_bytes_per_pixel (format);
  gboolean is_whole = merges_whole_pixels (scene);
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      merged, area, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 4);

  gegl_buffer_iterator_add (tiles, before, area, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  gegl_buffer_iterator_add (tiles, shadow, area, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  if (selection)
    gegl_buffer_iterator_add (tiles, selection, area, 0,
                              babl_format ("Y double"), GEGL_ACCESS_READ,
                              GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    for (gint i = 0; i < tiles->length; i++)
      {
        guint8 *pixel = (guint8 *) tiles->items[0].data + i * size;
        const guint8 *old = (guint8 *) tiles->items[1].data + i * size,
                     *ours = (guint8 *) tiles->items[2].data + i * size;
        gdouble selected =
            selection ? ((gdouble *) tiles->items[3].data)[i] : 1;

        if (selected == 0 || memcmp (old, ours, size) == 0)
          memcpy (pixel, old, size);
        else if (selected == 1 && is_whole)
          memcpy (pixel, ours, size);
      }
  gegl_buffer_flush (merged);
}

static gboolean
merge_shadow (FillItem drawable, GError **error)
{
  return gimp_drawable_merge_shadow (drawable, TRUE)
         || FILL_FAILED (error, "%s", fill_host_get_error ());
}

static gboolean
may_narrow (const FillScene *scene, const GeglRectangle *box)
{
  GeglRectangle canvas = { -scene->offset_x, -scene->offset_y,
                           gimp_image_get_width (scene->image),
                           gimp_image_get_height (scene->image) };
  gdouble pixels = (gdouble) scene->extent.width * scene->extent.height;

  /* A masked merge costs GIMP more for each pixel. */
  return 2.0 * box->width * box->height <= pixels
         && gegl_rectangle_contains (&canvas, box)
         && !gimp_item_is_selection (scene->drawable)
         && gimp_image_get_floating_sel (scene->image) == FILL_NONE;
}

static gboolean
merge_within (const FillScene *scene, const GeglRectangle *box, GError **error)
{
  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_image_undo_group_start (scene->image);
  gimp_image_select_rectangle (
      scene->image, GIMP_CHANNEL_OP_REPLACE, scene->offset_x + box->x,
      scene->offset_y + box->y, box->width, box->height);

  gboolean done = merge_shadow (scene->drawable, error);

  gimp_selection_none (scene->image);
  gimp_image_undo_group_end (scene->image);
  gimp_context_pop ();
  return done;
}

GeglBuffer *
fill_copy_pixels (FillItem drawable, const GeglRectangle *area)
{
  g_autoptr (GeglBuffer) remote = gimp_drawable_get_buffer (drawable);
  GeglBuffer *copy = gegl_buffer_new (area, gegl_buffer_get_format (remote));

  gegl_buffer_copy (remote, area, GEGL_ABYSS_NONE, copy, area);
  return copy;
}

/* `narrows` tells whether `area` must be selected for the merge. */
static gboolean
find_area (const FillScene *scene, const GeglRectangle *box,
           GeglRectangle *area, gboolean *narrows)
{
  GeglRectangle changed;

  if (!gimp_drawable_mask_intersect (scene->drawable, &area->x, &area->y,
                                     &area->width, &area->height)
      || !gegl_rectangle_intersect (&changed, box, area))
    return FALSE;
  *narrows = !fill_scene_has_selection (scene) && may_narrow (scene, &changed);
  if (*narrows)
    *area = changed;
  return TRUE;
}

gboolean
fill_merge_get_area (const FillScene *scene, const GeglRectangle *box,
                     GeglRectangle *area)
{
  return find_area (scene, box, area, &(gboolean){ FALSE });
}

gboolean
fill_merge (const FillScene *scene, GeglNode *node, const GeglRectangle *box,
            gboolean is_coverage, GError **error)
{
  FillItem drawable = scene->drawable;
  GeglRectangle area;
  gboolean narrows;

  if (!find_area (scene, box, &area, &narrows))
    return TRUE;

  g_autoptr (GeglBuffer) selection = fill_scene_has_selection (scene)
                                         ? fill_scene_get_selection (scene)
                                         : NULL;
  g_autoptr (GeglBuffer) shadow = gimp_drawable_get_shadow_buffer (drawable);
  g_autoptr (GeglBuffer) before = NULL;

  if ((narrows || selection) && !survives_masked_merge (scene->image))
    before = fill_copy_pixels (drawable, &area);
  if (is_coverage && gimp_item_is_channel (drawable))
    fill_take_as_coverage (shadow);
  fill_write (shadow, node, &area);
  if (!(narrows ? merge_within (scene, &area, error)
                : merge_shadow (drawable, error)))
    return FALSE;
  gegl_buffer_set_format (shadow, NULL);
  if (before)
    mend_merged (scene, before, shadow, selection, &area);
  gimp_drawable_update (drawable, area.x, area.y, area.width, area.height);
  return TRUE;
}
