/* The Flood Fill dialog: what its buttons do, and when there is a fill to show.
 */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "fill/last-values.h"
#include "gestures.h"
#include "history.h"
#include "preview.h"
#include "seeds.h"
#include "settings.h"

typedef struct
{
  FillScene *scene;
  FillOptions *options;
  FillReport *report;
  FillWindow window;
  gint response; /* that is being carried out */
  FillSettings settings;
  FillPreview *preview;
  FillHistory *history;
  FillGestures gestures;

  /* After Apply there is no fill until the user asks for the next. */
  gboolean has_fill;
  gboolean is_drawn; /* by a gesture, and not left from the last use */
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

  if (dialog->has_fill)
    fill_gestures_draw (&dialog->gestures, cairo);
}

static void
act (gpointer data, FillGesture gesture, const GArray *path)
{
  Dialog *dialog = data;

  if (!dialog->has_fill && gesture == FILL_GESTURE_REMOVE)
    return;
  if (!dialog->has_fill && gesture != FILL_GESTURE_PICK)
    {
      /* What was applied is done with, so the next gesture starts afresh. */
      gesture = FILL_GESTURE_PLAIN;
      if (dialog->gestures.tool == FILL_TOOL_KEEP_OUT)
        gimp_int_combo_box_set_active (
            GIMP_INT_COMBO_BOX (dialog->settings.tool), FILL_TOOL_SEED);
      g_object_set (dialog->options, "keep-out", "", NULL);
    }
  dialog->is_drawn |= gesture != FILL_GESTURE_PICK;
  fill_gestures_act (&dialog->gestures, gesture, path);
}

static gboolean
has_unapplied_work (gpointer data)
{
  return ((Dialog *) data)->is_drawn;
}

static const gchar *
get_advice (const Dialog *dialog)
{
  if (dialog->gestures.tool == FILL_TOOL_LASSO)
    return _ ("Drag a loop around the regions to fill");
  if (dialog->gestures.tool == FILL_TOOL_KEEP_OUT && dialog->has_fill)
    return _ ("Click where the paint must not go");
  return fill_history_is_empty (dialog->history)
             ? _ ("Click a region, then press Apply and go on to the next")
             : _ ("Click the next region. Ctrl+Z takes back the last Apply");
}

static void
follow_tool (Dialog *dialog, GimpIntComboBox *combo)
{
  gint tool = FILL_TOOL_SEED;

  gimp_int_combo_box_get_active (combo, &tool);
  dialog->gestures.tool = tool;
  fill_window_show_status (&dialog->window, get_advice (dialog), FALSE);
}

static void
update (Dialog *dialog)
{
  FillOptions *options = dialog->options;
  FillWindow *window = &dialog->window;
  const gchar *no_fill = dialog->has_fill ? NULL : _ ("First click a region");
  gint id = -1;

  if (!options->sample_merged)
    gimp_int_combo_box_get_active (
        GIMP_INT_COMBO_BOX (dialog->settings.reference), &id);
  dialog->scene->reference = gimp_item_get_by_id (id);
  fill_settings_update (window, dialog->scene, options);
  fill_window_show_color (window,
                          fill_rgb_from_color (options->settings.color));
  fill_widget_disable (fill_window_get_button (window, GTK_RESPONSE_APPLY),
                       options->target == FILL_TARGET_FILTER
                           ? _ ("A fill that is kept as a filter needs OK")
                           : no_fill);
  fill_widget_disable (dialog->settings.play, no_fill);
  gtk_widget_queue_draw (fill_viewport_get_area (window->view));
  if (dialog->has_fill)
    fill_preview_update (dialog->preview);
  else
    fill_preview_show_no_fill (dialog->preview);
  fill_window_show_status (
      window, dialog->has_fill ? _ ("Working...") : get_advice (dialog), FALSE);
}

/* Any other setting is chosen for the next region, not for the last. */
static void
on_changed (Dialog *dialog, GParamSpec *pspec)
{
  static const gchar *const places[] = { "x", "y", "enclose", "from-border",
                                         NULL };

  dialog->has_fill |= g_strv_contains (places, pspec->name);
  update (dialog);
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
  fill_preview_load (dialog->preview,
                     fill_history_get_layers (dialog->history));
  fill_window_show_applied (&dialog->window,
                            !fill_history_is_empty (dialog->history));
  update (dialog);
}

static void
reset (Dialog *dialog)
{
  g_autoptr (FillOptions) first = fill_first_values (dialog->scene);

  fill_options_copy (first, G_OBJECT (dialog->options));
  fill_options_take_source_color (dialog->options);
  gimp_int_combo_box_set_active (
      GIMP_INT_COMBO_BOX (dialog->settings.reference), -1);
  dialog->has_fill = !is_black_by_default (dialog->scene, dialog->options);
  dialog->is_drawn = FALSE;
  update (dialog);
}

static gboolean
change_image (gpointer data, GError **error)
{
  Dialog *dialog = data;
  FillScene *scene = dialog->scene;

  if (!fill_scene_refresh (scene, error))
    return FALSE;
  if (dialog->response == FILL_RESPONSE_CONVERT)
    {
      gimp_image_convert_rgb (scene->image);
      gimp_displays_flush ();
      return TRUE;
    }
  if (dialog->response == FILL_RESPONSE_UNDO)
    return fill_history_take_back (dialog->history, error);
  if (!dialog->has_fill)
    return TRUE;
  return dialog->response == GTK_RESPONSE_OK
             ? fill_apply_for_user (scene, dialog->options, dialog->report,
                                    error)
             : fill_history_apply (dialog->history, dialog->options,
                                   dialog->report, error);
}

/* After an error the dialog stays open, with all its settings. */
static gboolean
respond (Dialog *dialog, gint response)
{
  dialog->response = response;
  fill_preview_stop (dialog->preview);

  gboolean done = fill_window_wait_for (&dialog->window, change_image, dialog);

  gimp_progress_end ();
  if (done && (response == GTK_RESPONSE_OK || response == GTK_RESPONSE_APPLY))
    {
      fill_last_values_store (dialog->scene, dialog->options);
      dialog->has_fill = dialog->is_drawn = FALSE;
    }
  if (done && response != GTK_RESPONSE_OK)
    {
      fill_scene_clear (dialog->scene);
      load (dialog);
    }
  return done;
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
      else if (response != FILL_RESPONSE_REDO && respond (dialog, response)
               && response == GTK_RESPONSE_OK)
        return TRUE;
    }
}

gboolean
fill_dialog_run (FillScene *scene, FillOptions *options, FillReport *report)
{
  const FillWindowKind kind = {
    .title = _ ("Flood Fill"),
    .role = "gimp-flood-fill",
    .help = _ ("Click or drag: fill. Shift: add. Right button: remove."),
    .can_apply = TRUE,
    .client = { paint, draw_marks, act },
    .has_unapplied_work = has_unapplied_work,
  };
  Dialog dialog = { scene, options, report,
                    .history = fill_history_new (scene) };

  fill_seeds_follow_coordinates (options);
  fill_options_take_source_color (options);
  dialog.has_fill = !is_black_by_default (scene, options);
  fill_window_init (&dialog.window, &kind, &dialog, options, &scene->extent);
  dialog.settings = fill_settings_add (&dialog.window, scene, options);
  dialog.preview = fill_preview_new (scene, options, &dialog.window);
  dialog.gestures = (FillGestures){ options, dialog.window.view,
                                    fill_preview_get_frame (dialog.preview) };
  g_signal_connect (options, "notify::source",
                    G_CALLBACK (fill_options_take_source_color), NULL);
  g_signal_connect (options, "notify::color", G_CALLBACK (follow_picked_color),
                    NULL);
  g_signal_connect_swapped (options, "notify", G_CALLBACK (on_changed),
                            &dialog);
  g_signal_connect_swapped (dialog.settings.reference, "changed",
                            G_CALLBACK (update), &dialog);
  g_signal_connect_swapped (dialog.settings.play, "clicked",
                            G_CALLBACK (fill_preview_play), dialog.preview);
  g_signal_connect_swapped (dialog.settings.tool, "changed",
                            G_CALLBACK (follow_tool), &dialog);
  load (&dialog);

  gboolean done = run (&dialog);

  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (dialog.settings.reference, &dialog);
  g_signal_handlers_disconnect_by_data (dialog.settings.tool, &dialog);
  fill_preview_free (dialog.preview);
  fill_window_clear (&dialog.window);
  fill_history_free (dialog.history);
  return done;
}
