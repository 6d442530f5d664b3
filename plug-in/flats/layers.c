/* The layers join the image only when they are all finished. */
#include "layers.h"

#include "base/geometry.h"
#include "checks.h"
#include "errors.h"
#include "graph.h"
#include "host/filter.h"
#include "merge.h"
#include "new-layer.h"

typedef struct
{
  FillPage *page;
  FillGraph *graph;
  const SpanfillFlats *result;
  GArray *parts; /* FillItem: a layer for each colour */
} Job;

static void
convert_color (GeglColor **color, gpointer data)
{
  fill_host_convert_color (((Job *) data)->page->scene.image, color);
}

static gboolean
color_in (Job *job, GError **error)
{
  FillScene *scene = &job->page->scene;
  FillItem sample = fill_layer_new (scene->image, "format", 1, 1, TRUE);
  SpanfillHost host = { fill_show_progress, job,
                        gimp_drawable_get_format (sample),
                        .convert_color = convert_color };
  GeglBuffer *inputs[SPANFILL_N_PADS] = { fill_page_get_lines (job->page),
                                          scene->reference != FILL_NONE
                                              ? fill_scene_get_aligned (
                                                  scene, scene->reference)
                                              : NULL };

  gimp_item_delete (sample);
  job->graph = fill_graph_new (SPANFILL_FLATS_AUX_NAME, job->page->options,
                               inputs, &host);
  g_clear_object (&inputs[0]);
  g_clear_object (&inputs[1]);
  gegl_node_set (job->graph->fill, "output", SPANFILL_OUTPUT_FLATS, NULL);
  job->result = spanfill_node_get_flats (job->graph->fill, error);
  return job->result != NULL;
}

/* `box` counts from the picture's corner. */
static FillItem
make_layer (const Job *job, const gchar *name, guint32 color, SfRect box)
{
  const FillScene *scene = &job->page->scene;
  const GeglRectangle *picture = &job->result->picture;
  FillItem layer = fill_layer_new (scene->image, name, picture->width,
                                   picture->height, TRUE);

  gimp_layer_set_offsets (layer, scene->offset_x + picture->x,
                          scene->offset_y + picture->y);

  g_autoptr (GeglBuffer) buffer = fill_scene_get_aligned (scene, layer);

  spanfill_node_show_color (job->graph->fill, color);
  fill_write (buffer, job->graph->fill,
              GEGL_RECTANGLE (picture->x + box.x, picture->y + box.y, box.width,
                              box.height));
  return layer;
}

static void
widen_box (const SfColorRun *run, gpointer data)
{
  SfRect *boxes = data;

  if (run->color != SF_NO_COLOR)
    boxes[run->color] = sf_rect_union (
        boxes[run->color], (SfRect){ run->x, run->y, run->end - run->x, 1 });
}

static gboolean
make_parts (Job *job, SfRect whole, GError **error)
{
  guint32 count, used = 0;
  const guint32 *rgbs = sf_flats_get_rgbs (job->result->flats, &count);
  g_autofree SfRect *boxes = g_new0 (SfRect, count + 1);

  sf_flats_foreach_run (job->result->flats, whole, widen_box, boxes);
  for (guint32 i = 0; i < count; i++)
    used += boxes[i].width && rgbs[i] != SF_NO_RGB;
  if (used > FILL_MAX_COLOR_LAYERS)
    return FILL_FAILED (
        error,
        _ ("target=layer-per-color would make %u layers, and the limit is %d"),
        used, FILL_MAX_COLOR_LAYERS);
  for (guint32 i = 0; i < count; i++)
    if (boxes[i].width && rgbs[i] != SF_NO_RGB)
      {
        g_autofree gchar *name = g_strdup_printf ("#%06x", rgbs[i]);
        FillItem part = make_layer (job, name, i, boxes[i]);

        fill_page_mark_part (part);
        g_array_append_val (job->parts, part);
      }
  return TRUE;
}

/* What the user has done to the old flats, short of painting on them. */
static void
take_over (FillImage image, FillItem flats, FillItem old)
{
  g_autofree gchar *name = gimp_item_get_name (old);
  g_autoptr (GArray) children = fill_host_get_children (image, old);
  gboolean is_group = gimp_item_is_group (flats);
  gint position = gimp_image_get_item_position (image, flats);
  FillItem old_mask = gimp_layer_get_mask (old);

  for (guint i = children->len; i-- > 0;)
    if (!fill_page_is_part (g_array_index (children, FillItem, i)))
      gimp_image_reorder_item (image, g_array_index (children, FillItem, i),
                               is_group ? flats : gimp_item_get_parent (flats),
                               is_group ? 0 : position);
  if (old_mask != FILL_NONE)
    {
      FillItem mask = gimp_layer_create_mask (flats, GIMP_ADD_MASK_WHITE);
      GeglBuffer *from = gimp_drawable_get_buffer (old_mask),
                 *to = gimp_drawable_get_buffer (mask);

      gegl_buffer_copy (from, NULL, GEGL_ABYSS_NONE, to, NULL);
      g_object_unref (from);
      g_object_unref (to);
      gimp_layer_add_mask (flats, mask);
    }
  gimp_layer_set_mode (flats, gimp_layer_get_mode (old));
  gimp_layer_set_opacity (flats, gimp_layer_get_opacity (old));
  gimp_image_remove_layer (image, old);
  gimp_item_set_name (flats, name);
}

static gboolean
insert (Job *job, FillItem flats, GError **error)
{
  const FillPage *page = job->page;
  const FillScene *scene = &page->scene;
  const SfPaper *paper = job->result->paper;
  gboolean replaces = page->flats != FILL_NONE;

  if (!paper->is_clear)
    gimp_layer_set_mode (flats, paper->is_dark ? GIMP_LAYER_MODE_SCREEN
                                               : GIMP_LAYER_MODE_MULTIPLY);
  if (!fill_layer_insert_beside (
          scene, flats, replaces ? page->flats : fill_scene_get_layer (scene),
          !replaces && paper->is_clear, error))
    return FALSE;
  for (guint i = 0; i < job->parts->len; i++)
    if (!fill_layer_insert (scene, g_array_index (job->parts, FillItem, i),
                            flats, (gint) i, error))
      return FALSE;
  if (replaces)
    take_over (scene->image, flats, page->flats);
  fill_host_set_active_layer (scene->image, flats);
  return TRUE;
}

static gboolean
deliver (Job *job, GError **error)
{
  FillPage *page = job->page;
  FillImage image = page->scene.image;
  SfRect whole = { 0, 0, job->result->picture.width,
                   job->result->picture.height };
  gboolean is_group = page->options->target == FILL_FLATS_LAYER_PER_COLOR;

  if (page->options->target == FILL_FLATS_FILTER)
    return fill_host_apply_filter (page->scene.drawable, SPANFILL_FLATS_NAME,
                                   page->options, FILL_NONE, TRUE, error);
  if (is_group && !make_parts (job, whole, error))
    return FALSE;

  FillItem flats = is_group
                       ? (FillItem) gimp_group_layer_new (image, _ ("Flats"))
                       : make_layer (job, _ ("Flats"), SF_NO_COLOR, whole);

  fill_page_record (page, flats);
  gimp_image_undo_group_start (image);

  gboolean done = insert (job, flats, error);

  gimp_image_undo_group_end (image);
  if (done)
    page->flats = flats;
  return done;
}

/* The flats take the filter's place, in the same undo step. */
static gboolean
replace_filter (Job *job, GError **error)
{
  const FillScene *scene = &job->page->scene;

  gimp_image_undo_group_start (scene->image);

  gboolean done = deliver (job, error);

  if (done)
    fill_host_remove_filter (scene->drawable, job->page->filter);
  gimp_image_undo_group_end (scene->image);
  return done;
}

static gboolean
check (const FillPage *page, GError **error)
{
  if (page->options->target == FILL_FLATS_FILTER)
    return fill_check_filter (&page->scene,
                              page->options->sample_merged
                                  || page->scene.reference != FILL_NONE,
                              error);
  return page->flats != FILL_NONE ? fill_check_unlocked (page->flats, error)
                                  : fill_check_new_layer (&page->scene, error);
}

gboolean
fill_page_apply (FillPage *page, guint32 *n_regions, GError **error)
{
  if (!check (page, error))
    return FALSE;

  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (FillItem));
  Job job = { .page = page, .parts = parts };

  gimp_progress_init (_ ("Flats"));

  gboolean done = color_in (&job, error)
                  && (page->filter ? replace_filter : deliver) (&job, error);

  if (done)
    *n_regions = sf_flats_count_regions (job.result->flats);
  fill_graph_free (job.graph);
  gimp_progress_update (1);
  return done;
}
