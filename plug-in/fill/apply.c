#include "apply.h"

#include "check.h"
#include "graph.h"
#include "host/errors.h"
#include "host/filter.h"
#include "image/items.h"
#include "image/merge.h"
#include "image/new-layer.h"
#include "shortcut.h"
#include "trace.h"

typedef struct
{
  FillScene *scene;
  FillOptions *options;
  GeglBuffer *inputs[SPANFILL_N_PADS];
  FillGraph *graph;
  FillReport report;
  FillItem new_layer; /* ours until it is added to the image */
} Job;

static void
release_graph (Job *job)
{
  g_clear_pointer (&job->graph, fill_graph_free);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&job->inputs[pad]);
}

static void
make_new_layer (Job *job)
{
  const FillScene *scene = job->scene;
  g_autoptr (GeglBuffer) drawable =
      g_steal_pointer (&job->inputs[SPANFILL_PAD_INPUT]);

  job->new_layer =
      fill_layer_new (scene->image, _ ("Flood Fill"), scene->extent.width,
                      scene->extent.height, TRUE);
  gimp_layer_set_offsets (job->new_layer, scene->offset_x, scene->offset_y);
  job->inputs[SPANFILL_PAD_INPUT] = gegl_buffer_new (
      &scene->extent, gimp_drawable_get_format (job->new_layer));
  if (!job->inputs[SPANFILL_PAD_REFERENCE])
    job->inputs[SPANFILL_PAD_REFERENCE] = g_steal_pointer (&drawable);
}

static void
convert_color (GeglColor **color, gpointer data)
{
  const Job *job = data;

  if (job->new_layer || gimp_item_is_layer (job->scene->drawable))
    fill_host_convert_color (job->scene->image, color);
}

static const SpanfillResult *
flood (Job *job, GError **error)
{
  const FillOptions *options = job->options;
  SpanfillHost host = { .progress = fill_show_progress,
                        .progress_data = job,
                        .convert_color = convert_color };

  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    if (fill_scene_uses_pad (job->scene, options, pad))
      job->inputs[pad] = fill_scene_get_pad (job->scene, options, pad);
  if (options->target == FILL_TARGET_NEW_LAYER)
    {
      /* With a reference, the lines are on some other layer. */
      host.on_top = !job->inputs[SPANFILL_PAD_REFERENCE]
                    && options->settings.mode != SPANFILL_MODE_BEHIND;
      make_new_layer (job);
    }

  host.format = gegl_buffer_get_format (job->inputs[SPANFILL_PAD_INPUT]);
  job->graph = fill_graph_new (SPANFILL_AUX_OPERATION_NAME, job->options,
                               job->inputs, &host);
  if (!fill_options_paints (options))
    fill_graph_use_mask (job->graph);

  const SpanfillResult *result = spanfill_node_flood (job->graph->fill, error);

  if (result)
    job->report = (FillReport){ sf_fill_get_area (result->fill),
                                spanfill_result_get_box (result) };
  return result;
}

static const GeglRectangle *
changed_part (const Job *job)
{
  return job->options->settings.mode == SPANFILL_MODE_MASK ? &job->scene->extent
                                                           : &job->report.box;
}

static gboolean
paint (Job *job, GError **error)
{
  return fill_merge (job->scene, job->graph->fill, changed_part (job),
                     job->options->settings.mode == SPANFILL_MODE_MASK, error);
}

/* The layer's tiles change their format, so the graph must start again. */
static gboolean
add_alpha_and_paint (Job *job, GError **error)
{
  release_graph (job);
  gimp_layer_add_alpha (job->scene->drawable);
  return flood (job, error) && paint (job, error);
}

static gboolean
add_layer (Job *job, GError **error)
{
  if (!fill_layer_insert_beside (
          job->scene, job->new_layer, fill_scene_get_layer (job->scene),
          job->options->settings.mode == SPANFILL_MODE_BEHIND, error))
    return FALSE;
  job->report.item = job->new_layer;
  job->new_layer = 0;
  return TRUE;
}

static gboolean
as_one_step (Job *job, gboolean (*steps) (Job *, GError **), GError **error)
{
  gimp_image_undo_group_start (job->scene->image);

  gboolean done = steps (job, error);

  gimp_image_undo_group_end (job->scene->image);
  return done;
}

/* The layer joins the image only when it is finished. */
static gboolean
paint_new_layer (Job *job, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (job->new_layer);

  fill_write (buffer, job->graph->fill, changed_part (job));
  return as_one_step (job, add_layer, error);
}

static gboolean
replace_selection (Job *job, GError **error)
{
  const FillScene *scene = job->scene;
  const GeglRectangle *box = &job->report.box;

  if (job->report.pixel_count == 0)
    return gimp_selection_is_empty (scene->image)
           || gimp_selection_none (scene->image);

  FillItem channel =
      fill_host_new_channel (scene->image, box->width, box->height);
  GeglBuffer *buffer = gimp_drawable_get_buffer (channel);
  GeglBuffer *placed =
      g_object_new (GEGL_TYPE_BUFFER, "source", buffer, "shift-x", -box->x,
                    "shift-y", -box->y, "x", box->x, "y", box->y, "width",
                    box->width, "height", box->height, NULL);

  fill_take_as_coverage (placed);
  gegl_node_blit_buffer (job->graph->fill, placed, box, 0, GEGL_ABYSS_NONE);
  g_object_unref (placed);
  gegl_buffer_flush (buffer);
  g_object_unref (buffer);

  FillItem selection = gimp_image_get_selection (scene->image);
  gboolean done = gimp_channel_combine_masks (
                      selection, channel, GIMP_CHANNEL_OP_REPLACE,
                      scene->offset_x + box->x, scene->offset_y + box->y)
                  || FILL_FAILED (error, "%s", fill_host_get_error ());

  gimp_item_delete (channel);
  return done;
}

static gboolean
region_meets_selection (const Job *job, const SfFill *fill)
{
  g_autoptr (GeglBuffer) selection = fill_scene_get_selection (job->scene);
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      selection, &job->report.box, 0, babl_format ("Y double"),
      GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (tiles))
    {
      const GeglRectangle *tile = &tiles->items[0].roi;
      const gdouble *selected = tiles->items[0].data;

      for (gint i = 0; i < tiles->length; i++)
        if (selected[i] > 0
            && sf_fill_get_coverage (fill, tile->x + i % tile->width,
                                     tile->y + i / tile->width)
                   > 0)
          {
            gegl_buffer_iterator_stop (tiles);
            return TRUE;
          }
    }
  return FALSE;
}

static gboolean
is_invisible (const FillOptions *options)
{
  gdouble rgba[4];

  gegl_color_get_rgba (options->settings.color, &rgba[0], &rgba[1], &rgba[2],
                       &rgba[3]);
  return options->settings.opacity == 0
         || (rgba[3] == 0 && fill_options_uses_source (options)
             && !*options->settings.fills
             && options->settings.mode != SPANFILL_MODE_REPLACE
             && options->source != FILL_SOURCE_PATTERN);
}

/* A fill that covers nothing should leave no layer, path or undo step. */
static gboolean
covers_a_pixel (const Job *job, const SfFill *fill)
{
  if (job->options->target == FILL_TARGET_PATH)
    return job->report.pixel_count > 0;
  if (job->options->settings.mode == SPANFILL_MODE_MASK)
    return TRUE;
  return job->report.pixel_count > 0 && !is_invisible (job->options)
         && (!fill_scene_has_selection (job->scene)
             || region_meets_selection (job, fill));
}

static gboolean
deliver (Job *job, const SfFill *fill, GError **error)
{
  const FillOptions *options = job->options;
  FillItem drawable = job->scene->drawable;

  if (options->target == FILL_TARGET_SELECTION)
    return replace_selection (job, error);
  if (!covers_a_pixel (job, fill))
    return TRUE;
  if (options->target == FILL_TARGET_PATH)
    return fill_trace_to_path (job->scene, job->graph->fill, &job->report.box,
                               &job->report.item, error);
  if (options->target == FILL_TARGET_FILTER)
    return fill_host_keep_filter (drawable, SPANFILL_OPERATION_NAME,
                                  _ ("Flood Fill"), job->options, 0, error);
  if (options->target == FILL_TARGET_NEW_LAYER)
    return paint_new_layer (job, error);
  if (fill_options_may_clear (options) && gimp_item_is_layer (drawable)
      && !gimp_drawable_has_alpha (drawable))
    return as_one_step (job, add_alpha_and_paint, error);
  return fill_shortcut_paint (job->scene, job->options) || paint (job, error);
}

/* Whether the fill would turn a text or vector layer into plain pixels. */
static gboolean
would_rasterise (const FillScene *scene, const FillOptions *options)
{
  return options->target == FILL_TARGET_DRAWABLE
         && gimp_item_is_valid (scene->drawable)
         && fill_host_is_drawn_by_gimp (scene->drawable);
}

gboolean
fill_apply (FillScene *scene, FillOptions *options, FillReport *report,
            GError **error)
{
  if (!fill_check (scene, options, error))
    return FALSE;

  g_autoptr (FillOptions) resolved = fill_scene_resolve_colors (scene, options);
  Job job = { .scene = scene, .options = resolved };

  gimp_progress_init (_ ("Flood Fill"));

  const SpanfillResult *result = flood (&job, error);

  if (result && spanfill_result_get_notice (result))
    gimp_message (spanfill_result_get_notice (result));

  gboolean was_drawn = would_rasterise (scene, options),
           done = result && deliver (&job, result->fill, error);

  if (done && was_drawn && !fill_host_is_drawn_by_gimp (scene->drawable))
    {
      g_autofree gchar *text =
          fill_format_names (_ ("\"%s\" is now plain pixels, and no longer "
                                "text or a shape. Undo brings that back"),
                             scene->drawable, scene->drawable);

      gimp_message (text);
    }

  *report = job.report;
  release_graph (&job);
  if (job.new_layer)
    gimp_item_delete (job.new_layer);
  gimp_progress_update (1);
  return done;
}

gboolean
fill_apply_for_user (FillScene *scene, FillOptions *options, FillReport *report,
                     GError **error)
{
  FillItem active = fill_host_get_active_layer (scene->image);

  if (!fill_apply (scene, options, report, error))
    return FALSE;
  if (active != FILL_NONE && options->target == FILL_TARGET_NEW_LAYER)
    fill_host_set_active_layer (scene->image, active);
  gimp_displays_flush ();
  return TRUE;
}
