/* The Flats dialog: what follows from each thing that the user does. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "dialog/habits.h"
#include "doubts.h"
#include "edits.h"
#include "image/lines.h"
#include "settings.h"
#include "shot.h"
#include "traces.h"

typedef struct
{
  FillPage *page;
  FillWindow window;
  FillFlatsPreview preview;
  FillFlatsActions actions;
  FillFlatsSettings settings;
  FillDoubts doubts;
  gboolean has_turned;
  gint heading; /* 1 towards the last frame, or -1 towards the first */
  gboolean was_merged;
} Dialog;

static guint8 *
paint (gpointer data, const GeglRectangle *rect, gdouble scale)
{
  return fill_flats_frame_draw (&((Dialog *) data)->preview.frame, rect, scale);
}

static void
draw_marks (gpointer data, cairo_t *cairo)
{
  Dialog *dialog = data;

  if (dialog->preview.frame.shows_hints)
    fill_hints_draw (dialog->actions.hints, dialog->window.view, cairo);
  fill_doubts_draw (&dialog->doubts, cairo);
}

/* A click with a lasso is a hint. NULL if the gesture is no edit. */
static FillHintList *
edit (Dialog *dialog, FillFlatsTool tool, FillGesture gesture,
      const GArray *path, const GArray *loop)
{
  FillFlatsPreview *preview = &dialog->preview;
  guint32 label =
      fill_rgb_to_label (fill_brush_get_rgb (dialog->settings.brush));
  gboolean has_shift = gesture == FILL_GESTURE_ADD;

  if (gesture == FILL_GESTURE_REMOVE)
    return fill_edit_erase (preview, path);
  if (tool == FILL_FLATS_TOOL_WALL)
    return path->len > 1 ? fill_edit_add_wall (preview, path) : NULL;
  if (tool == FILL_FLATS_TOOL_REGIONS && loop)
    return fill_edit_color_regions (preview, loop, label);
  if (tool == FILL_FLATS_TOOL_SHAPE && loop)
    return fill_edit_add_shape (preview, loop, label, !has_shift);
  return fill_edit_add_hint (preview, path, label, has_shift);
}

static void
act (gpointer data, FillGesture gesture, const GArray *path, const GArray *loop)
{
  Dialog *dialog = data;
  const FillFlatsFrame *frame = &dialog->preview.frame;
  FillFlatsTool tool = fill_flats_settings_get_tool (&dialog->settings);
  SfPoint end = g_array_index (path, SfPoint, path->len - 1);

  if (!frame->lines)
    return;
  if (gesture == FILL_GESTURE_PICK)
    {
      if (frame->maps[FILL_MAP_COLORS])
        fill_rgb_set (dialog->settings.brush, "color",
                      fill_flats_frame_get_rgb (
                          frame, fill_drawing_place (
                                     &dialog->preview.survey.drawing, end)));
      return;
    }
  if (tool == FILL_FLATS_TOOL_TRACE && gesture == FILL_GESTURE_REMOVE)
    g_object_set (dialog->page->options, "trace-colors", "", NULL);
  else if (tool == FILL_FLATS_TOOL_TRACE)
    fill_traces_add (&dialog->preview, end);
  else
    {
      FillHintList *hints = edit (dialog, tool, gesture, path, loop);

      dialog->doubts.box = (SfRect){ 0 };
      if (hints)
        fill_hints_set (dialog->actions.hints, hints);
      else
        fill_flats_settings_advise (&dialog->settings);
    }
}

static void
hover (gpointer data, const SfPoint *at)
{
  Dialog *dialog = data;
  FillFlatsFrame *frame = &dialog->preview.frame;
  SfPoint point = at ? fill_drawing_place (&dialog->preview.survey.drawing, *at)
                     : frame->pointer;

  if (frame->maps[FILL_MAP_COLORS]
      && (frame->has_pointer != (at != NULL)
          || !fill_flats_frame_is_same_region (frame, point, frame->pointer)))
    fill_viewport_repaint (dialog->window.view);
  frame->has_pointer = at != NULL;
  frame->pointer = point;
}

static void
show_color (Dialog *dialog)
{
  fill_window_show_color (&dialog->window,
                          fill_brush_get_rgb (dialog->settings.brush));
}

static void
follow_hints (Dialog *dialog)
{
  fill_window_show_steps (&dialog->window,
                          fill_hints_can_step (dialog->actions.hints, -1),
                          fill_hints_can_step (dialog->actions.hints, 1));
  fill_brush_update (dialog->settings.brush);
}

static gboolean
has_unapplied_work (gpointer data)
{
  const Dialog *dialog = data;

  return fill_hints_are_edited (dialog->actions.hints)
         || dialog->page->source != FILL_NONE;
}

static void
show_frame_before (Dialog *dialog)
{
  fill_flats_preview_show_before (
      &dialog->preview, dialog->preview.frame.shows_before ? fill_shot_go (
                            dialog->actions.frames,
                            dialog->page->scene.drawable, -dialog->heading)
                                                           : FILL_NONE);
}

static void
load (Dialog *dialog)
{
  g_autoptr (GError) error = NULL;

  if (!fill_page_refresh (dialog->page, &error))
    {
      fill_window_show_status (&dialog->window, error->message, TRUE);
      return;
    }
  dialog->was_merged = dialog->page->options->sample_merged;
  fill_layers_row_update (&dialog->settings.layers);
  fill_flats_settings_update (&dialog->settings, &dialog->actions);
  fill_window_show_applied (&dialog->window, dialog->actions.has_applied);
  fill_doubts_forget (&dialog->doubts);
  fill_flats_preview_load (&dialog->preview);
  fill_hints_catch_up (dialog->actions.hints);
  fill_hints_set (dialog->actions.hints,
                  fill_edit_erase_outside (&dialog->preview));
  show_frame_before (dialog);
  show_color (dialog);
}

/* Other lines may belong to another shot. */
static void
follow_layers (gpointer data)
{
  Dialog *dialog = data;

  if (fill_item_is_in_stack (dialog->page->scene.drawable))
    fill_array_replace (&dialog->actions.frames,
                        fill_shot_list_frames (dialog->page->scene.drawable));
  load (dialog);
}

static void
follow_options (Dialog *dialog)
{
  fill_flats_settings_update (&dialog->settings, &dialog->actions);
  if (dialog->was_merged != dialog->page->options->sample_merged)
    {
      load (dialog);
      /* GIMP 3 takes the focus when the copy that was merged is deleted. */
      gtk_window_present (GTK_WINDOW (dialog->window.dialog));
    }
  fill_flats_preview_update (&dialog->preview);
}

static gboolean
convert (gpointer data, GError **error)
{
  FillPage *page = data;

  if (!fill_page_refresh (page, error))
    return FALSE;
  gimp_image_convert_rgb (page->scene.image);
  gimp_displays_flush ();
  return TRUE;
}

/* An error must outlast the loading. */
static void
go_on (Dialog *dialog, gint response)
{
  FillFlatsActions *actions = &dialog->actions;
  gint steps = response == FILL_RESPONSE_PREVIOUS ? -1 : 1;
  gboolean done =
      response == FILL_RESPONSE_FOLLOWING
          ? fill_flats_actions_color_following (actions)
          : fill_flats_actions_turn (
              actions, fill_shot_go (actions->frames,
                                     dialog->page->scene.drawable, steps));
  g_autofree gchar *message =
      done ? NULL
           : g_strdup (gtk_label_get_text (GTK_LABEL (dialog->window.status)));

  /* Only the first time, so that they can be turned off. */
  if (done && !dialog->has_turned)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (dialog->settings.stripes),
                                  TRUE);
  dialog->has_turned |= done;
  if (done || !dialog->preview.colors)
    {
      dialog->heading = steps;
      fill_viewport_keep_zoom (dialog->window.view);
      load (dialog);
    }
  if (message)
    fill_window_show_remark (&dialog->window, message, NULL);
}

static gboolean
run (Dialog *dialog)
{
  FillWindow *window = &dialog->window;

  for (;;)
    {
      gint response = fill_window_run (window);

      if (response == FILL_RESPONSE_UNDO || response == FILL_RESPONSE_REDO)
        fill_hints_step (dialog->actions.hints,
                         response == FILL_RESPONSE_UNDO ? -1 : 1);
      else if (response == FILL_RESPONSE_DOUBT)
        fill_doubts_show_next (&dialog->doubts);
      else if (response == FILL_RESPONSE_DOUBT_BEFORE)
        fill_doubts_show_previous (&dialog->doubts);
      else if (response >= FILL_RESPONSE_PREVIOUS)
        go_on (dialog, response);
      else if (response == FILL_RESPONSE_CONVERT)
        {
          if (fill_window_wait_for (window, convert, dialog->page))
            load (dialog);
        }
      else if (response != GTK_RESPONSE_OK)
        return FALSE;
      else if (fill_flats_actions_apply (&dialog->actions))
        return TRUE;
    }
}

static void
connect_signals (Dialog *dialog)
{
  FillFlatsOptions *options = dialog->page->options;

  g_signal_connect_swapped (dialog->settings.brush, "notify::color",
                            G_CALLBACK (show_color), dialog);
  g_signal_connect_swapped (dialog->settings.onion, "toggled",
                            G_CALLBACK (show_frame_before), dialog);
  g_signal_connect_swapped (options, "notify::hints", G_CALLBACK (follow_hints),
                            dialog);
  g_signal_connect_swapped (options, "notify", G_CALLBACK (follow_options),
                            dialog);
}

static void
clear (Dialog *dialog)
{
  g_signal_handlers_disconnect_by_data (dialog->page->options, dialog);
  g_signal_handlers_disconnect_by_data (dialog->settings.tool,
                                        &dialog->settings);
  fill_flats_preview_clear (&dialog->preview);
  fill_doubts_forget (&dialog->doubts);
  fill_palette_free (dialog->actions.palette);
  fill_window_clear (&dialog->window);
  g_object_unref (dialog->settings.brush);
  fill_hints_free (dialog->actions.hints);
  g_array_unref (dialog->actions.frames);
}

gboolean
fill_flats_dialog_run (FillPage *page, guint32 *n_regions)
{
  const FillWindowKind kind = {
    .title = _ ("Flats"),
    .role = "gimp-flood-fill-flats",
    .help = _ ("Click or drag: give a colour. Right button: erase a hint."),
    .client = { paint, draw_marks, act, hover },
    .has_unapplied_work = has_unapplied_work,
  };
  FillFlatsOptions *options = page->options;
  Dialog dialog = {
    .page = page,
    .preview = { page, &dialog.window, { .shows_hints = TRUE } },
    .actions = { page, &dialog.window, &dialog.preview, fill_hints_new (page),
                 .frames = fill_shot_list_frames (page->scene.drawable) },
    .settings.layers = { page, &dialog.window, follow_layers, &dialog },
    .doubts = { &dialog.preview },
    .heading = 1,
  };

  /* A new page is done as the last one was. */
  if (options->target == FILL_FLATS_NEW_LAYER && !page->record.version
      && fill_habit_recall_switch (FILL_PER_COLOR_HABIT)
      && (page->flats == FILL_NONE || fill_layer_is_empty (page->flats)))
    options->target = FILL_FLATS_LAYER_PER_COLOR;
  fill_window_init (&dialog.window, &kind, &dialog, options,
                    &page->scene.extent);
  fill_flats_settings_add (&dialog.settings, &dialog.actions);
  dialog.actions.palette = fill_brush_get_palette (dialog.settings.brush);
  connect_signals (&dialog);
  follow_hints (&dialog);
  load (&dialog);
  fill_brush_choose_first_color (dialog.settings.brush);

  gboolean done = run (&dialog);

  *n_regions = dialog.actions.n_regions;
  clear (&dialog);
  return done;
}
