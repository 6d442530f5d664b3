/* The Flood Fill dialog: when there is a fill to show, and what follows from
 * each thing that the user does. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "actions.h"
#include "dialog/colors.h"
#include "dialog/habits.h"
#include "drawing.h"
#include "fill/check.h"
#include "fill/last-values.h"
#include "gestures.h"
#include "preview.h"
#include "seeds.h"
#include "settings.h"

#define AT_ONCE_HABIT "fill-at-each-click"

typedef struct
{
  FillState state;
  FillWindow window;
  FillSettings settings;
  FillPreview *preview;
  FillActions actions;
  FillGestures gestures;

  guint noter;        /* the idle source that will note a step */
  const gchar *cause; /* of that step */
  gboolean was_merged;
  gboolean is_text_or_shape; /* known beforehand, since GIMP may be busy */
} Dialog;

static guint8 *
paint (gpointer data, const GeglRectangle *rect, gdouble scale)
{
  return fill_frame_draw (((Dialog *) data)->gestures.frame, rect, scale);
}

static void
draw_marks (gpointer data, cairo_t *cairo)
{
  Dialog *dialog = data;

  fill_gestures_draw_walls (&dialog->gestures, cairo);
  if (dialog->state.has_fill)
    fill_gestures_draw (&dialog->gestures, cairo);
}

static gboolean
has_unapplied_work (gpointer data)
{
  return ((Dialog *) data)->state.is_drawn;
}

static const gchar *
get_advice (const Dialog *dialog)
{
  if (dialog->gestures.tool == FILL_TOOL_KEEP_OUT && !dialog->state.has_fill
      && !fill_steps_is_apply (dialog->actions.steps, -1))
    return _ ("First click a region");
  if (dialog->gestures.tool != FILL_TOOL_SEED)
    return fill_settings_get_advice (dialog->gestures.tool);
  if (!fill_history_is_empty (dialog->actions.history))
    return _ ("Click the next region. Ctrl+Z takes back the last step");
  return dialog->settings.fills_at_once
             ? _ ("Click a region to fill it")
             : _ ("Click a region, then press Apply and go on to the next");
}

static void
advise (Dialog *dialog)
{
  g_autoptr (GError) error = NULL;

  fill_check (dialog->state.scene, dialog->state.options, &error);
  fill_window_show_status (&dialog->window,
                           error ? error->message : get_advice (dialog),
                           error != NULL);
}

static void
follow_tool (Dialog *dialog, GimpIntComboBox *combo)
{
  gint tool = FILL_TOOL_SEED;

  gimp_int_combo_box_get_active (combo, &tool);
  dialog->gestures.tool = tool;
  advise (dialog);
}

static void
note_step (Dialog *dialog, const gchar *cause)
{
  FillSteps *steps = dialog->actions.steps;

  g_clear_handle_id (&dialog->noter, g_source_remove);
  fill_steps_note (steps, cause);
  fill_window_show_steps (&dialog->window, fill_steps_can_go (steps, -1),
                          fill_steps_can_go (steps, 1));
}

static void choose_drawing (Dialog *dialog, GimpIntComboBox *combo);

static void
update (Dialog *dialog)
{
  FillOptions *options = dialog->state.options;
  FillWindow *window = &dialog->window;
  GimpIntComboBox *drawing = GIMP_INT_COMBO_BOX (dialog->settings.drawing);
  const gchar *no_fill =
      dialog->state.has_fill ? NULL : _ ("First click a region");

  g_signal_handlers_block_by_func (drawing, choose_drawing, dialog);
  gimp_int_combo_box_set_active (drawing, fill_drawing_kind_get (options));
  g_signal_handlers_unblock_by_func (drawing, choose_drawing, dialog);
  fill_settings_update (window, dialog->state.scene, options);
  fill_window_show_color (window,
                          fill_rgb_from_color (options->settings.color));
  fill_widget_disable (fill_window_get_button (window, GTK_RESPONSE_APPLY),
                       options->target == FILL_TARGET_FILTER
                           ? _ ("A fill that is kept as a filter needs OK")
                           : no_fill);
  fill_widget_disable (dialog->settings.play, no_fill);
  gtk_widget_queue_draw (fill_viewport_get_area (window->view));
  if (no_fill)
    {
      fill_preview_show_no_fill (dialog->preview);
      advise (dialog);
      return;
    }
  fill_preview_update (dialog->preview);
  fill_window_show_status (window, _ ("Working..."), FALSE);
}

static gboolean
note_setting (gpointer data)
{
  Dialog *dialog = data;

  dialog->noter = 0;
  note_step (dialog, dialog->cause);
  return G_SOURCE_REMOVE;
}

/* Sample merged takes the place of a layer with the lines. */
static void
follow_sample_merged (Dialog *dialog)
{
  FillState *state = &dialog->state;

  dialog->was_merged = state->options->sample_merged;
  if (dialog->was_merged)
    state->scene->reference = FILL_NONE;

  g_autofree gchar *remark =
      fill_drawing_kind_guess (state->scene, state->options);

  fill_window_show_remark (&dialog->window, remark, NULL);
  fill_settings_show_lines (&dialog->settings, state->scene);
}

/* One setting can change several, and they are one step. Only a place makes a
 * fill: any other setting is chosen for the next region, not for the last. */
static void
on_changed (Dialog *dialog, GParamSpec *pspec)
{
  static const gchar *const places[] = { "x", "y", "enclose", "from-border",
                                         NULL };

  dialog->state.has_fill |= g_strv_contains (places, pspec->name);
  if (!dialog->noter)
    {
      dialog->cause = pspec->name;
      dialog->noter =
          g_idle_add_full (G_PRIORITY_HIGH, note_setting, dialog, NULL);
    }
  if (dialog->was_merged != dialog->state.options->sample_merged)
    follow_sample_merged (dialog);
  update (dialog);
}

/* Ends a step that may have changed the layer with the lines. */
static void
end_step (Dialog *dialog)
{
  note_step (dialog, NULL);
  fill_window_show_remark (&dialog->window, NULL, NULL);
  fill_settings_show_lines (&dialog->settings, dialog->state.scene);
  update (dialog);
}

static void
choose_drawing (Dialog *dialog, GimpIntComboBox *combo)
{
  gint kind = FILL_DRAWING_OTHER;

  gimp_int_combo_box_get_active (combo, &kind);
  fill_drawing_kind_set (dialog->state.scene, dialog->state.options, kind);
  end_step (dialog);
  if (kind == FILL_DRAWING_INK_ELSEWHERE
      && !fill_scene_uses_pad (dialog->state.scene, dialog->state.options,
                               SPANFILL_PAD_REFERENCE))
    fill_window_show_remark (
        &dialog->window,
        _ ("Choose the layer with the ink under \"Lines are on\""), NULL);
}

static void
choose_lines (gpointer data, FillItem lines)
{
  Dialog *dialog = data;

  if (lines == FILL_NONE || gimp_item_is_valid (lines))
    dialog->state.scene->reference = lines;
  fill_drawing_kind_follow_lines (dialog->state.scene, dialog->state.options);
  end_step (dialog);
}

/* Picking another colour is enough to paint with it. */
static void
follow_picked_color (FillOptions *options)
{
  GeglColor *source = fill_source_get_color (options->source);
  guint16 picked[4], given[4];

  if (!source)
    return;
  gegl_color_get_pixel (options->settings.color, babl_format ("R'G'B'A u16"),
                        picked);
  gegl_color_get_pixel (source, babl_format ("R'G'B'A u16"), given);
  g_object_unref (source);
  for (gint i = 0; i < 4; i++)
    if (ABS (picked[i] - given[i]) > 4)
      g_object_set (options, "source", FILL_SOURCE_COLOR, NULL);
}

/* With GIMP's first colour and a seed that nobody chose, the drawing would
 * vanish. */
static gboolean
is_black_by_default (const FillScene *scene, FillOptions *options)
{
  return options->source == FILL_SOURCE_FOREGROUND
         && fill_rgb_from_color (options->settings.color) == 0
         && options->settings.x == scene->extent.width / 2
         && options->settings.y == scene->extent.height / 2;
}

/* Shows the image as it is now. */
static void
load (Dialog *dialog)
{
  FillHistory *history = dialog->actions.history;

  note_step (dialog, NULL);
  dialog->is_text_or_shape =
      fill_host_is_drawn_by_gimp (dialog->state.scene->drawable);
  fill_settings_show_lines (&dialog->settings, dialog->state.scene);
  fill_preview_load (dialog->preview, fill_history_get_layers (history));
  fill_window_show_applied (&dialog->window, !fill_history_is_empty (history));
  update (dialog);
}

static gboolean
may_paint (Dialog *dialog)
{
  const FillState *state = &dialog->state;

  return !state->has_fill || !dialog->is_text_or_shape
         || state->options->target != FILL_TARGET_DRAWABLE
         || fill_window_confirm (&dialog->window,
                                 _ ("The fill will turn this layer's text or "
                                    "shape into plain pixels. Apply it?"));
}

static gboolean
respond (Dialog *dialog, gint response)
{
  if ((response == GTK_RESPONSE_OK || response == GTK_RESPONSE_APPLY)
      && !may_paint (dialog))
    return FALSE;
  g_clear_handle_id (&dialog->noter, g_source_remove);
  fill_preview_stop (dialog->preview);
  if (!fill_actions_respond (&dialog->actions, response))
    {
      note_step (dialog, NULL);
      return FALSE;
    }
  if (response == GTK_RESPONSE_OK)
    return TRUE;
  if (response == GTK_RESPONSE_APPLY
      && dialog->gestures.tool == FILL_TOOL_KEEP_OUT)
    gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (dialog->settings.tool),
                                   FILL_TOOL_SEED);
  /* What it said of the layers may no longer be true. */
  fill_window_show_remark (&dialog->window, NULL, NULL);
  fill_scene_clear (dialog->state.scene);
  load (dialog);
  return TRUE;
}

static void
go (Dialog *dialog, gint response)
{
  FillSteps *steps = dialog->actions.steps;
  gint direction = response == FILL_RESPONSE_UNDO ? -1 : 1;

  if (!fill_steps_can_go (steps, direction))
    return;
  fill_steps_restore (steps, direction);
  if (fill_steps_is_apply (steps, direction))
    {
      respond (dialog, response);
      return;
    }
  fill_steps_go (steps, direction);
  end_step (dialog);
}

/* A leak is often seen only once the fill has been applied. */
static gboolean
reopen_last_fill (Dialog *dialog)
{
  if (!fill_steps_is_apply (dialog->actions.steps, -1)
      || !respond (dialog, FILL_RESPONSE_UNDO))
    return FALSE;
  dialog->state.has_fill = dialog->state.is_drawn = TRUE;
  note_step (dialog, NULL);
  return TRUE;
}

static void
act (gpointer data, FillGesture gesture, const GArray *path, const GArray *loop)
{
  Dialog *dialog = data;
  FillState *state = &dialog->state;
  gboolean places =
      gesture == FILL_GESTURE_PLAIN || gesture == FILL_GESTURE_ADD;
  gboolean applies = places && dialog->settings.fills_at_once
                     && dialog->gestures.tool != FILL_TOOL_KEEP_OUT
                     && state->options->target != FILL_TARGET_FILTER;

  if (fill_gestures_edit_walls (&dialog->gestures, gesture, path))
    {
      note_step (dialog, NULL);
      return;
    }
  /* A fill whose leaks were being stopped is not to be replaced by this one. */
  if (applies && state->is_drawn && *state->options->settings.keep_out)
    respond (dialog, GTK_RESPONSE_APPLY);
  if (!state->has_fill && gesture == FILL_GESTURE_REMOVE)
    return;
  if (!state->has_fill && places && dialog->gestures.tool != FILL_TOOL_KEEP_OUT)
    {
      /* What was applied is done with, so this gesture starts afresh. */
      gesture = FILL_GESTURE_PLAIN;
      g_object_set (state->options, "keep-out", "", NULL);
    }
  else if (!state->has_fill && places && !reopen_last_fill (dialog))
    return;
  state->is_drawn |= gesture != FILL_GESTURE_PICK;
  fill_gestures_act (&dialog->gestures, gesture, path, loop);
  note_step (dialog, NULL);
  update (dialog);
  if (applies)
    gtk_dialog_response (GTK_DIALOG (dialog->window.dialog),
                         GTK_RESPONSE_APPLY);
}

static void
reset (Dialog *dialog)
{
  FillState *state = &dialog->state;
  g_autoptr (FillOptions) first = fill_first_values (state->scene);

  fill_options_copy (first, G_OBJECT (state->options));
  fill_options_take_source_color (state->options);
  state->scene->reference = FILL_NONE;
  g_free (fill_drawing_kind_guess (state->scene, state->options));
  state->has_fill = !dialog->settings.fills_at_once
                    && !is_black_by_default (state->scene, state->options);
  state->is_drawn = FALSE;
  end_step (dialog);
}

static gboolean
run (Dialog *dialog)
{
  for (;;)
    {
      gint response = fill_window_run (&dialog->window);

      if (response == GTK_RESPONSE_CLOSE)
        return FALSE;
      if (response == FILL_RESPONSE_RESET)
        reset (dialog);
      else if (response == FILL_RESPONSE_UNDO || response == FILL_RESPONSE_REDO)
        go (dialog, response);
      else if (respond (dialog, response) && response == GTK_RESPONSE_OK)
        return TRUE;
    }
}

/* Of the last use, the seed is offered again, and a lasso or a wall is not. */
static void
take_values (Dialog *dialog, gboolean are_last)
{
  FillOptions *options = dialog->state.options;

  dialog->settings.fills_at_once = fill_habit_recall_switch (AT_ONCE_HABIT);
  fill_seeds_follow_coordinates (options);
  fill_options_take_source_color (options);
  dialog->state.has_fill = !is_black_by_default (dialog->state.scene, options);
  if (are_last
      && (dialog->settings.fills_at_once || *options->settings.enclose
          || *options->settings.walls))
    {
      dialog->state.has_fill = FALSE;
      g_object_set (options, "enclose", "", "walls", "", NULL);
    }
}

static void
connect_signals (Dialog *dialog)
{
  FillOptions *options = dialog->state.options;

  g_signal_connect (options, "notify::source",
                    G_CALLBACK (fill_options_take_source_color), NULL);
  g_signal_connect (options, "notify::color", G_CALLBACK (follow_picked_color),
                    NULL);
  g_signal_connect_swapped (options, "notify", G_CALLBACK (on_changed), dialog);
  g_signal_connect_swapped (dialog->settings.drawing, "changed",
                            G_CALLBACK (choose_drawing), dialog);
  g_signal_connect_swapped (dialog->settings.at_once, "toggled",
                            G_CALLBACK (advise), dialog);
  g_signal_connect_swapped (dialog->settings.play, "clicked",
                            G_CALLBACK (fill_preview_play), dialog->preview);
  g_signal_connect_swapped (dialog->settings.tool, "changed",
                            G_CALLBACK (follow_tool), dialog);
}

static void
clear (Dialog *dialog)
{
  fill_habit_store_switch (AT_ONCE_HABIT, dialog->settings.fills_at_once);
  g_signal_handlers_disconnect_by_data (dialog->state.options, dialog);
  g_signal_handlers_disconnect_by_data (dialog->settings.drawing, dialog);
  g_signal_handlers_disconnect_by_data (dialog->settings.tool, dialog);
  g_clear_handle_id (&dialog->noter, g_source_remove);
  fill_preview_free (dialog->preview);
  fill_palette_free (dialog->actions.palette);
  fill_window_clear (&dialog->window);
  fill_history_free (dialog->actions.history);
  fill_steps_free (dialog->actions.steps);
}

gboolean
fill_dialog_run (FillScene *scene, FillOptions *options, gboolean are_last,
                 FillReport *report)
{
  const FillWindowKind kind = {
    .title = _ ("Flood Fill"),
    .role = "gimp-flood-fill",
    .help = _ ("Click or drag: fill. Shift: add. Right button: remove."),
    .can_apply = TRUE,
    .client = { paint, draw_marks, act },
    .has_unapplied_work = has_unapplied_work,
  };
  Dialog dialog = { { scene, options },
                    .settings.lines = { choose_lines, &dialog },
                    .was_merged = options->sample_merged };
  FillWindow *window = &dialog.window;
  g_autofree gchar *remark = fill_drawing_kind_guess (scene, options);

  take_values (&dialog, are_last);
  fill_window_init (window, &kind, &dialog, options, &scene->extent);
  fill_window_show_remark (window, remark, NULL);
  dialog.actions =
      (FillActions){ &dialog.state,
                     window,
                     fill_palette_new (window, options, scene->image),
                     fill_history_new (scene),
                     fill_steps_new (&dialog.state),
                     report };
  fill_settings_add (&dialog.settings, window, dialog.actions.palette);
  dialog.preview = fill_preview_new (scene, options, window);
  dialog.gestures = (FillGestures){ options, window->view,
                                    fill_preview_get_frame (dialog.preview) };
  connect_signals (&dialog);
  load (&dialog);

  gboolean done = run (&dialog);

  clear (&dialog);
  return done;
}
