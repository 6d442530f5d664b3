#include "preview.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "dialog/copy.h"
#include "flats/find/look.h"
#include "flats/survey/adopt.h"
#include "shading.h"

/* A new hint does not stop the analysis, which it will need too. */
static gboolean
keep_going (gdouble fraction, gpointer data)
{
  return !g_atomic_int_get (&((FillFlatsPreview *) data)->worker.is_stopped);
}

static void
prepare (gpointer data)
{
  FillFlatsPreview *preview = data;

  preview->options = fill_flats_options_copy (preview->page->options);
  preview->hints = g_array_ref (preview->page->hints);
}

/* The corner of `part` becomes 0,0. */
static GeglBuffer *
copy_part (GeglBuffer *remote, const GeglRectangle *part)
{
  GeglRectangle extent = { 0, 0, part->width, part->height };
  GeglBuffer *copy = gegl_buffer_new (&extent, gegl_buffer_get_format (remote));

  gegl_buffer_copy (remote, part, GEGL_ABYSS_NONE, copy, &extent);
  return copy;
}

/* Takes over `new`, and returns whether it is another than `*old`. */
static gboolean
note_change (gchar **old, gchar *new)
{
  gboolean differs = g_strcmp0 (*old, new) != 0;

  g_free (*old);
  *old = new;
  return differs;
}

static FillRuns *
read_map (const SpanfillFlats *flats, SfFlatsMap map)
{
  return fill_runs_from_flats (
      flats->flats, map,
      (SfRect){ 0, 0, flats->picture.width, flats->picture.height }, NULL,
      SF_NO_COLOR);
}

/* Hints do not change these two maps. */
static void
divide (FillFlatsPreview *preview, const FillPlan *plan)
{
  FillDrawing *drawing = &preview->survey.drawing;
  SpanfillFlatsSettings settings = plan->options->settings;
  g_autoptr (FillHintList) walls = fill_hint_list_pick_walls (plan->hints);
  g_autofree gchar *text = fill_hint_list_write_walls (walls);
  g_auto (SpanfillFlats) flats = { 0 };

  settings.unhinted = SF_UNHINTED_DISTINCT;
  if (!note_change (&preview->divided_by,
                    g_strdup_printf ("%g %s", settings.detail, text)))
    return;

  g_autoptr (FillRuns) labels =
      fill_drawing_color (drawing, walls, preview->survey.scribbles, &settings,
                          &flats, &preview->error);

  if (!labels)
    return;
  fill_array_replace (&preview->maps[FILL_MAP_REGIONS],
                      read_map (&flats, SF_MAP_COLORS));
  fill_array_replace (&preview->maps[FILL_MAP_ROOMS],
                      read_map (&flats, SF_MAP_ROOMS));
  preview->n_regions = sf_flats_count_regions (flats.flats);
}

static void
lift (FillFlatsPreview *preview, FillPlan *plan)
{
  const FillFlatsOptions *options = plan->options;
  gboolean lifts = options->lift_lines
                   || (options->target == FILL_FLATS_FILTER
                       && *options->settings.trace_colors);

  preview->has_new_traces = FALSE;
  if (!note_change (&preview->lifted_by,
                    g_strdup (lifts ? options->settings.trace_colors : NULL)))
    return;
  g_clear_object (&preview->lifted);
  if (!lifts)
    return;

  g_autoptr (GeglBuffer) ink = fill_drawing_lift (
      &preview->survey.drawing, &plan->flats, &options->settings);

  preview->has_new_traces = *options->settings.trace_colors != '\0';
  preview->lifted = copy_part (ink, &preview->extent);
  fill_copy_share_profile (preview->lifted, preview->frame.lines);
  fill_copy_prepare (preview->lifted);
}

static void
work (gpointer data)
{
  FillFlatsPreview *preview = data;
  g_auto (FillPlan) plan = { 0 };

  if (!fill_plan_make (&plan, &preview->survey, preview->options,
                       preview->hints, &preview->error))
    return;

  gboolean is_filter = plan.options->target == FILL_FLATS_FILTER;

  fill_array_replace (&preview->maps[FILL_MAP_COLORS],
                      is_filter
                          ? g_array_ref (plan.fresh)
                          : fill_runs_overlay (preview->colors, plan.changes));
  fill_array_replace (&preview->maps[FILL_MAP_DOUBTS],
                      read_map (&plan.flats, SF_MAP_DOUBTS));
  preview->loses_paint = plan.losses->len && !is_filter;
  preview->paper = *plan.flats.paper;
  lift (preview, &plan);
  divide (preview, &plan);
}

static void
clear_maps (FillRuns **maps)
{
  for (gint map = 0; map < FILL_N_MAPS; map++)
    g_clear_pointer (&maps[map], g_array_unref);
}

/* Where the colours that nobody chose come from. */
static const gchar *
explain (const FillFlatsPreview *preview)
{
  const SpanfillFlatsSettings *settings = &preview->options->settings;

  if (preview->loses_paint)
    return _ ("A new hint will replace what you painted in its region");
  if (preview->survey.is_carried)
    return _ (
        "The colours are carried over. Next doubt shows those that are unsure");
  if (preview->has_new_traces)
    return _ ("The trace lines will vanish. Turn off Show hints to see that");
  if (settings->unhinted == SF_UNHINTED_EMPTY
      || fill_hint_list_has_adopted (preview->hints))
    return NULL;
  if (!preview->hints->len)
    return _ ("These colours only tell them apart: choose your own, and click");
  return settings->unhinted == SF_UNHINTED_SPREAD
             ? _ ("Colours spread to those without a hint. Click or drag where "
                  "one is wrong")
             : NULL;
}

static void
show_result (FillFlatsPreview *preview)
{
  FillFlatsFrame *frame = &preview->frame;
  guint32 count = preview->n_regions;
  g_autofree gchar *regions = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u region", "%u regions", count), count);
  g_autofree gchar *text = g_strjoin (". ", regions, explain (preview), NULL);

  for (gint map = 0; map < FILL_N_MAPS; map++)
    fill_array_replace (&frame->maps[map], g_array_ref (preview->maps[map]));
  g_set_object (&frame->lifted, preview->lifted);
  frame->has_traces = *preview->options->settings.trace_colors != '\0';
  frame->paper = preview->paper;
  fill_viewport_repaint (preview->window->view);
  fill_window_show_status (preview->window, text, preview->loses_paint);
}

static void
finish (gpointer data)
{
  FillFlatsPreview *preview = data;

  if (preview->error)
    {
      fill_window_show_status (preview->window, preview->error->message, TRUE);
      g_clear_pointer (&preview->divided_by, g_free);
    }
  else
    show_result (preview);
  g_clear_error (&preview->error);
  g_clear_object (&preview->options);
  g_clear_pointer (&preview->hints, g_array_unref);
}

void
fill_flats_preview_update (FillFlatsPreview *preview)
{
  if (preview->colors)
    fill_worker_update (&preview->worker);
}

/* A copy, back at the place that it was taken from. */
static GeglBuffer *
put_back (GeglBuffer *copy, const GeglRectangle *extent)
{
  return g_object_new (GEGL_TYPE_BUFFER, "source", copy, "shift-x", -extent->x,
                       "shift-y", -extent->y, "x", extent->x, "y", extent->y,
                       "width", extent->width, "height", extent->height, NULL);
}

/* Reads all that a plan will need, so that the worker can do without GIMP. */
static gboolean
survey_page (FillFlatsPreview *preview, GError **error)
{
  FillSurvey *survey = &preview->survey;
  g_autoptr (GeglBuffer) lines =
      put_back (preview->frame.lines, &preview->extent);

  if (!fill_page_survey (preview->page, survey, lines, NULL, TRUE, error))
    return FALSE;
  survey->drawing.host = (SpanfillHost){ keep_going, preview };
  survey->drawing.wants_maps = TRUE;
  preview->colors =
      fill_colors_label (survey->colors, fill_survey_read (survey));
  return TRUE;
}

static gboolean
take_pixels (gpointer data, GError **error)
{
  FillFlatsPreview *preview = data;
  const FillScene *scene = &preview->page->scene;
  FillFlatsFrame *frame = &preview->frame;
  g_autoptr (GeglBuffer) lines = fill_page_get_lines (preview->page, error);

  if (!lines)
    return FALSE;

  g_autoptr (GeglBuffer) selection = fill_scene_has_selection (scene)
                                         ? fill_scene_get_selection (scene)
                                         : NULL;
  const GeglRectangle *extent = gegl_buffer_get_extent (lines);

  frame->lines = copy_part (lines, extent);
  fill_copy_use_profile (frame->lines, scene->drawable);
  frame->selection = selection ? copy_part (selection, extent) : NULL;
  frame->narrow_format = preview->window->narrow_format =
      fill_image_get_narrow_format (scene->image);
  fill_copy_prepare (frame->lines);
  fill_copy_prepare (frame->selection);
  preview->extent = *extent;
  fill_shading_take (preview->page, extent, frame->shading);
  return survey_page (preview, error);
}

void
fill_flats_preview_load (FillFlatsPreview *preview)
{
  fill_flats_preview_clear (preview);
  g_clear_pointer (&preview->page->findings, g_free);
  preview->frame.has_pointer = FALSE;
  preview->frame.pointer = (SfPoint){ 0 };
  preview->worker = (FillWorker){ prepare, work, finish, preview };
  if (fill_window_wait_for (preview->window, take_pixels, preview))
    fill_window_show_status (preview->window, _ ("Finding the regions..."),
                             FALSE);
  fill_window_show_remark (preview->window, preview->page->notice,
                           preview->page->findings);
  fill_viewport_set_extent (preview->window->view, &preview->extent);
  fill_flats_preview_update (preview);
}

void
fill_flats_preview_clear (FillFlatsPreview *preview)
{
  fill_worker_stop (&preview->worker);
  clear_maps (preview->frame.maps);
  clear_maps (preview->maps);
  fill_survey_clear (&preview->survey);
  g_clear_pointer (&preview->colors, g_array_unref);
  g_clear_pointer (&preview->divided_by, g_free);
  g_clear_pointer (&preview->lifted_by, g_free);

  FillFlatsFrame *frame = &preview->frame;
  GeglBuffer **buffers[] = { &preview->lifted,   &frame->lines,
                             &frame->selection,  &frame->shading[0],
                             &frame->shading[1], &frame->lifted,
                             &frame->before };

  for (gsize i = 0; i < G_N_ELEMENTS (buffers); i++)
    g_clear_object (buffers[i]);
}

gboolean
fill_flats_preview_settle (FillFlatsPreview *preview)
{
  fill_worker_settle (&preview->worker);
  return preview->divided_by && preview->survey.drawing.analysis;
}

FillHintList *
fill_flats_preview_elect (const FillFlatsPreview *preview,
                          const FillRuns *values)
{
  FillHintList *dots = fill_adopt_hints (
      &preview->survey.drawing, values,
      (SfElection){ .detail = preview->page->options->settings.detail }, NULL,
      NULL);

  return dots ? dots : fill_hint_list_new ();
}

void
fill_flats_preview_show_before (FillFlatsPreview *preview, FillItem lines)
{
  g_clear_object (&preview->frame.before);
  if (!fill_item_is_in_stack (lines))
    return;

  g_autoptr (GeglBuffer) remote =
      fill_scene_get_aligned (&preview->page->scene, lines);

  preview->frame.before = copy_part (remote, &preview->extent);
}
