/* The worker must not talk to GIMP, so it gets local copies. */
#include "preview.h"

#include "dialog/colors.h"
#include "dialog/copy.h"
#include "dialog/worker.h"
#include "fill/check.h"
#include "graph.h"
#include "host/errors.h"
#include "image/checks.h"
#include "image/items.h"
#include "image/merge.h"

#define STRIP_ROWS 512
#define PLAY_STEPS 75
#define PLAY_INTERVAL 40 /* milliseconds */

typedef struct
{
  FillWorker *worker;
  FillOptions *options;
  GeglBuffer *inputs[SPANFILL_N_PADS];
  gboolean is_channel;
  gboolean gains_color; /* a mask stands in for a new layer in colour */

  FillFrame frame;
  gchar *summary;
  GError *error;
} Task;

struct FillPreview
{
  FillScene *scene;
  FillOptions *options;
  FillWindow *window;
  FillFrame frame;

  GeglBuffer *copies[SPANFILL_N_PADS];
  FillItem copied_reference;
  gboolean keeps_alpha, hides_lines;
  GeglBuffer *layers;

  FillWorker worker;
  Task task;
  gboolean wants_to_play;
  guint player;
};

static gboolean
keep_going (gdouble fraction, gpointer data)
{
  return !g_atomic_int_get (&((Task *) data)->worker->is_outdated);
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
                    || (fill_options_may_clear (options) && !task->is_channel
                        && !babl_format_has_alpha (format));
  FillGraph *graph = frame->graph = fill_graph_new (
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
      fill_copy_share_profile (frame->after, frame->before);
    }

  g_autofree gchar *count = g_strdup_printf ("%'" G_GUINT64_FORMAT, area);
  g_autofree gchar *figures = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s pixel in %.1f ms",
                   "%s pixels in %.1f ms", MIN (area, G_MAXUINT32)),
      count, (gdouble) (g_get_monotonic_time () - start) / 1000);

  task->summary = g_strjoin (". ", figures, notice, NULL);
  frame->fill = result->fill;
  fill_graph_use_mask (graph);
  frame->mask = render (task, graph, babl_format ("Y u8"));
  if (keep_going (0, task))
    fill_frame_prepare (frame);
}

static void
work (gpointer data)
{
  Task *task = &((FillPreview *) data)->task;

  if (!task->error)
    compute (task);
}

static gboolean
lies_over_lines (const FillScene *scene)
{
  FillItem lines = scene->reference;

  if (lines == FILL_NONE || !gimp_item_is_layer (scene->drawable)
      || gimp_layer_get_mode (scene->drawable) != GIMP_LAYER_MODE_NORMAL)
    return FALSE;

  g_autoptr (GArray) layers = fill_list_layers (scene->image, FILL_NONE);
  gboolean is_under = FALSE;

  /* A group of flats may be in another mode. */
  for (FillItem group = gimp_item_get_parent (scene->drawable);
       group != FILL_NONE; group = gimp_item_get_parent (group))
    if (gimp_layer_get_mode (group) == GIMP_LAYER_MODE_MULTIPLY)
      return FALSE;
  for (guint i = 0; i < layers->len; i++)
    if (FILL_ITEM_AT (layers, i) == lines)
      return is_under;
    else
      is_under |= FILL_ITEM_AT (layers, i) == scene->drawable;
  return FALSE;
}

static void
show (FillPreview *preview, FillFrame *frame)
{
  fill_frame_clear (&preview->frame);
  preview->frame = *frame;
  *frame = (FillFrame){ 0 };
  preview->frame.is_merged = preview->options->sample_merged;
  preview->frame.hides_lines =
      preview->hides_lines && !preview->frame.is_merged;
  g_set_object (&preview->frame.layers, preview->layers);
  fill_viewport_repaint (preview->window->view);
}

static gboolean
play_on (gpointer data)
{
  FillPreview *preview = data;

  preview->frame.unplayed -= 1.0 / PLAY_STEPS;
  fill_viewport_repaint (preview->window->view);
  if (preview->frame.unplayed < 0)
    fill_preview_update (preview);
  return G_SOURCE_CONTINUE;
}

static void
finish (gpointer data)
{
  FillPreview *preview = data;
  Task *task = &preview->task;

  if (!preview->worker.is_outdated)
    {
      show (preview, &task->frame);
      fill_window_show_status (
          preview->window, task->error ? task->error->message : task->summary,
          task->error != NULL);
      if (preview->wants_to_play)
        {
          preview->frame.unplayed = 1;
          preview->player = g_timeout_add_full (
              G_PRIORITY_DEFAULT_IDLE, PLAY_INTERVAL, play_on, preview, NULL);
        }
    }
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&task->inputs[pad]);
  g_clear_object (&task->options);
  fill_frame_clear (&task->frame);
  g_clear_pointer (&task->summary, g_free);
  g_clear_error (&task->error);
}

typedef struct
{
  FillPreview *preview;
  const FillOptions *options;
  SpanfillPad pad;
} Request;

static gboolean
make_copy (gpointer data, GError **unused)
{
  const Request *request = data;
  FillScene *scene = request->preview->scene;
  SpanfillPad pad = request->pad;
  g_autoptr (GeglBuffer) remote =
      fill_scene_get_pad (scene, request->options, pad);
  GeglBuffer *copy = request->preview->copies[pad] = gegl_buffer_dup (remote);

  fill_copy_use_profile (
      copy, pad == SPANFILL_PAD_INPUT ? scene->drawable
            : pad == SPANFILL_PAD_REFERENCE
                ? fill_scene_get_lines (scene, request->options->sample_merged)
                : FILL_NONE);
  fill_copy_prepare (copy);
  if (pad == SPANFILL_PAD_REFERENCE)
    request->preview->hides_lines = lies_over_lines (scene);
  return TRUE;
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
    fill_window_wait_for (preview->window, make_copy,
                          &(Request){ preview, options, pad });
  return g_object_ref (preview->copies[pad]);
}

/* The paint for a new layer is shown on the drawable, so is converted for it.
 */
static FillOptions *
resolve_for_preview (FillPreview *preview)
{
  g_autoptr (FillOptions) options = fill_options_new ();

  fill_options_copy (preview->options, G_OBJECT (options));
  if (options->target == FILL_TARGET_NEW_LAYER || preview->wants_to_play)
    options->target = FILL_TARGET_DRAWABLE;
  if (preview->wants_to_play)
    options->settings.mode = SPANFILL_MODE_ORDER;
  return fill_scene_resolve_colors (preview->scene, options);
}

static void
prepare (gpointer data)
{
  FillPreview *preview = data;
  FillScene *scene = preview->scene;
  const FillOptions *options = preview->options;
  Task *task = &preview->task;
  gboolean is_layer = gimp_item_is_layer (scene->drawable);

  task->worker = &preview->worker;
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
  if (fill_scene_has_selection (scene))
    task->frame.selection = get_copy (preview, options, SPANFILL_PAD_WALL);
  task->frame.keeps_alpha = fill_options_paints (options)
                            && options->target != FILL_TARGET_NEW_LAYER
                            && preview->keeps_alpha;
}

static void
stop_playing (FillPreview *preview)
{
  g_clear_handle_id (&preview->player, g_source_remove);
  preview->wants_to_play = FALSE;
}

void
fill_preview_update (FillPreview *preview)
{
  stop_playing (preview);
  fill_worker_update (&preview->worker);
}

void
fill_preview_play (FillPreview *preview)
{
  fill_preview_update (preview);
  preview->wants_to_play = TRUE;
}

void
fill_preview_stop (FillPreview *preview)
{
  stop_playing (preview);
  fill_worker_stop (&preview->worker);
}

static void
drop_copies (FillPreview *preview)
{
  fill_preview_stop (preview);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&preview->copies[pad]);
  g_clear_object (&preview->layers);
}

void
fill_preview_show_no_fill (FillPreview *preview)
{
  const FillScene *scene = preview->scene;
  const FillOptions *options = preview->options;

  fill_preview_stop (preview);

  FillFrame untouched = { .before =
                              get_copy (preview, options, SPANFILL_PAD_INPUT) };

  if (fill_scene_uses_pad (scene, options, SPANFILL_PAD_REFERENCE))
    untouched.reference = get_copy (preview, options, SPANFILL_PAD_REFERENCE);
  if (fill_scene_has_selection (scene))
    untouched.selection = get_copy (preview, options, SPANFILL_PAD_WALL);
  show (preview, &untouched);
}

void
fill_preview_load (FillPreview *preview, GeglBuffer *layers)
{
  const FillScene *scene = preview->scene;

  drop_copies (preview);
  g_set_object (&preview->layers, layers);
  fill_preview_show_no_fill (preview);
  if (layers)
    fill_copy_share_profile (layers, preview->frame.before);
  preview->keeps_alpha =
      gimp_drawable_has_alpha (scene->drawable) && fill_alpha_is_frozen (scene);
  preview->window->narrow_format = fill_image_get_narrow_format (scene->image);
  fill_viewport_set_extent (preview->window->view, &scene->extent);
}

const FillFrame *
fill_preview_get_frame (const FillPreview *preview)
{
  return &preview->frame;
}

FillPreview *
fill_preview_new (FillScene *scene, FillOptions *options, FillWindow *window)
{
  FillPreview *preview = g_new (FillPreview, 1);

  *preview = (FillPreview){ scene, options, window,
                            .worker = { prepare, work, finish, preview } };
  return preview;
}

void
fill_preview_free (FillPreview *preview)
{
  drop_copies (preview);
  fill_frame_clear (&preview->frame);
  g_free (preview);
}
