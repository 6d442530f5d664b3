/* Only the main thread may talk to GIMP, so the worker gets local copies. */
#include "preview.h"

#include "checks.h"
#include "errors.h"
#include "graph.h"
#include "merge.h"

#define STRIP_ROWS 512

typedef struct
{
  FillPreview *preview;
  FillOptions *options;
  GeglBuffer *inputs[SPANFILL_N_PADS];
  gboolean is_channel;
  gboolean gains_color; /* a mask stands in for a new layer in colour */
  gint cancelled;

  FillFrame frame;
  gchar *summary;
  GError *error;
} Task;

struct FillPreview
{
  FillScene *scene;
  FillOptions *options;
  FillView *view;
  FillStatusFunc status;
  gpointer status_data;

  GeglBuffer *copies[SPANFILL_N_PADS];
  FillItem copied_reference;
  gboolean keeps_alpha;
  Task *task;
  GThread *thread;
  guint idle;
};

static gboolean
keep_going (gdouble fraction, gpointer data)
{
  return !g_atomic_int_get (&((Task *) data)->cancelled);
}

static GeglBuffer *
render (Task *task, FillGraph *graph, const Babl *format)
{
  GeglRectangle extent = gegl_node_get_bounding_box (graph->fill);
  GeglBuffer *like = task->frame.before;
  gint width, height;

  g_object_get (like, "tile-width", &width, "tile-height", &height, NULL);

  GeglBuffer *buffer = g_object_new (
      GEGL_TYPE_BUFFER, "format", format, "width", extent.width, "height",
      extent.height, "tile-width", width, "tile-height", height, NULL);

  if (task->is_channel && task->options->settings.mode == SPANFILL_MODE_MASK)
    fill_take_as_coverage (buffer);
  for (gint y = 0; y < extent.height && keep_going (0, task); y += STRIP_ROWS)
    gegl_node_blit_buffer (graph->fill, buffer,
                           GEGL_RECTANGLE (0, y, extent.width,
                                           MIN (STRIP_ROWS, extent.height - y)),
                           0, GEGL_ABYSS_NONE);
  gegl_buffer_set_format (buffer, NULL);
  return buffer;
}

static void
compute (Task *task)
{
  FillFrame *frame = &task->frame;
  const FillOptions *options = task->options;
  const Babl *format = gegl_buffer_get_format (frame->before);
  /* Erasing adds an alpha channel, here as in the real fill. */
  gboolean widens = task->gains_color
                    || (options->settings.mode == SPANFILL_MODE_ERASE
                        && !babl_format_has_alpha (format));
  g_autoptr (FillGraph) graph = fill_graph_new (
      SPANFILL_AUX_OPERATION_NAME, task->options, task->inputs,
      &(SpanfillHost){ keep_going, task, .format = widens ? NULL : format });
  gint64 start = g_get_monotonic_time ();
  const SpanfillResult *result =
      spanfill_node_flood (graph->fill, &task->error);

  if (!result)
    return;

  guint64 area = sf_fill_get_area (result->fill);
  const gchar *notice = spanfill_result_get_notice (result);

  if (fill_options_paints (options))
    {
      frame->after = render (
          task, graph,
          widens ? babl_format_with_space ("R'G'B'A u8", format) : format);
      fill_frame_set_transform (frame->after,
                                fill_frame_dup_transform (frame->before));
    }

  g_autofree gchar *count = g_strdup_printf ("%'" G_GUINT64_FORMAT, area);
  g_autofree gchar *figures = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s pixel in %.1f ms",
                   "%s pixels in %.1f ms", MIN (area, G_MAXUINT32)),
      count, (gdouble) (g_get_monotonic_time () - start) / 1000);

  task->summary = g_strjoin (". ", figures, notice, NULL);
  if (!frame->after || frame->reference)
    {
      fill_graph_use_mask (graph);
      frame->mask = render (task, graph, babl_format ("Y u8"));
    }

  if (keep_going (0, task))
    fill_frame_prepare (frame);
}

static void
free_task (Task *task)
{
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&task->inputs[pad]);
  g_clear_object (&task->options);
  fill_frame_clear (&task->frame);
  g_free (task->summary);
  g_clear_error (&task->error);
  g_free (task);
}

static gboolean
finish (gpointer data)
{
  Task *task = data;
  FillPreview *preview = task->preview;

  g_thread_join (g_steal_pointer (&preview->thread));
  preview->task = NULL;
  if (task->cancelled)
    fill_preview_update (preview);
  else
    {
      fill_view_show (preview->view, &task->frame);
      preview->status (task->error ? task->error->message : task->summary,
                       task->error != NULL, preview->status_data);
    }
  free_task (task);
  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  Task *task = data;

  if (!task->error)
    compute (task);
  g_idle_add (finish, task);
  return NULL;
}

static void
show_in_profile (GeglBuffer *copy, FillItem drawable)
{
  if (gimp_item_is_layer (drawable))
    fill_frame_set_transform (
        copy, fill_host_get_display_transform (gimp_item_get_image (drawable)));
}

static GeglBuffer *
get_copy (FillPreview *preview, const FillOptions *options, SpanfillPad pad)
{
  FillItem reference =
      options->sample_merged ? FILL_NONE : preview->scene->reference;

  if (pad == SPANFILL_PAD_REFERENCE && reference != preview->copied_reference)
    {
      g_clear_object (&preview->copies[pad]);
      preview->copied_reference = reference;
    }
  if (!preview->copies[pad])
    {
      g_autoptr (GeglBuffer) remote =
          fill_scene_get_pad (preview->scene, options, pad);

      preview->copies[pad] = gegl_buffer_dup (remote);
      if (pad == SPANFILL_PAD_INPUT)
        show_in_profile (preview->copies[pad], preview->scene->drawable);
      else if (pad == SPANFILL_PAD_REFERENCE)
        show_in_profile (
            preview->copies[pad],
            fill_scene_get_lines (preview->scene, options->sample_merged));
    }
  return g_object_ref (preview->copies[pad]);
}

/* The paint for a new layer is shown on the drawable, so is converted for it.
 */
static FillOptions *
resolve_for_preview (FillPreview *preview)
{
  g_autoptr (FillOptions) options = fill_options_new ();

  fill_options_copy (preview->options, G_OBJECT (options));
  if (options->target == FILL_TARGET_NEW_LAYER)
    options->target = FILL_TARGET_DRAWABLE;
  return fill_scene_resolve_colors (preview->scene, options);
}

static gboolean
start (gpointer data)
{
  FillPreview *preview = data;
  FillScene *scene = preview->scene;
  const FillOptions *options = preview->options;
  Task *task = g_new0 (Task, 1);
  gboolean is_layer = gimp_item_is_layer (scene->drawable);

  task->preview = preview;
  task->options = resolve_for_preview (preview);
  task->is_channel = !is_layer && options->target == FILL_TARGET_DRAWABLE;
  task->gains_color = !is_layer && options->target == FILL_TARGET_NEW_LAYER
                      && gimp_image_get_base_type (scene->image) != GIMP_GRAY;

  fill_check (scene, options, &task->error);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    if (fill_scene_uses_pad (scene, options, pad))
      task->inputs[pad] = get_copy (preview, task->options, pad);

  g_set_object (&task->frame.before, task->inputs[SPANFILL_PAD_INPUT]);
  g_set_object (&task->frame.reference, task->inputs[SPANFILL_PAD_REFERENCE]);
  if (fill_options_paints (options) && fill_scene_has_selection (scene))
    task->frame.selection = get_copy (preview, options, SPANFILL_PAD_WALL);
  task->frame.keeps_alpha = fill_options_paints (options)
                            && options->target != FILL_TARGET_NEW_LAYER
                            && preview->keeps_alpha;

  preview->idle = 0;
  preview->task = task;
  preview->thread = g_thread_new ("preview", work, task);
  return G_SOURCE_REMOVE;
}

void
fill_preview_update (FillPreview *preview)
{
  if (preview->task)
    g_atomic_int_set (&preview->task->cancelled, TRUE);
  else if (!preview->idle)
    preview->idle = g_idle_add (start, preview);
}

FillPreview *
fill_preview_new (FillScene *scene, FillOptions *options, FillView *view,
                  FillStatusFunc status, gpointer status_data)
{
  FillPreview *preview = g_new (FillPreview, 1);

  *preview =
      (FillPreview){ .scene = scene,
                     .options = options,
                     .view = view,
                     .status = status,
                     .status_data = status_data,
                     .keeps_alpha = gimp_drawable_has_alpha (scene->drawable)
                                    && fill_alpha_is_frozen (scene) };
  FillFrame untouched = { .before =
                              get_copy (preview, options, SPANFILL_PAD_INPUT) };

  fill_frame_prepare (&untouched);
  fill_view_show (view, &untouched);
  return preview;
}

void
fill_preview_free (FillPreview *preview)
{
  g_clear_handle_id (&preview->idle, g_source_remove);
  if (preview->task)
    {
      g_atomic_int_set (&preview->task->cancelled, TRUE);
      g_thread_join (preview->thread);
      g_idle_remove_by_data (preview->task);
      free_task (preview->task);
    }
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&preview->copies[pad]);
  g_free (preview);
}
