/* The Flood Fill dialog: what its buttons do, and when there is a fill to show.
 */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "gestures.h"
#include "history.h"
#include "options/last-values.h"
#include "preview.h"
#include "seeds.h"
#include "settings.h"

#define WIDTH 1060
#define HEIGHT 620

typedef struct
{
  FillScene *scene;
  FillOptions *options;
  FillWindow window;
  FillSettings settings;
  FillPreview *preview;
  FillHistory *history;
  FillGestures gestures;

  /* After Apply there is no fill until the user asks for the next. */
  gboolean has_fill;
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
  gint tool = FILL_TOOL_SEED;

  gimp_int_combo_box_get_active (GIMP_INT_COMBO_BOX (dialog->settings.tool),
                                 &tool);
  dialog->gestures.tool = tool;
  if (!dialog->has_fill && gesture != FILL_GESTURE_PICK)
    {
      /* What was applied is done with, so the next gesture starts afresh. */
      gesture = FILL_GESTURE_PLAIN;
      dialog->gestures.tool = tool == FILL_TOOL_LASSO ? tool : FILL_TOOL_SEED;
      gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (dialog->settings.tool),
                                     dialog->gestures.tool);
      g_object_set (dialog->options, "keep-out", "", NULL);
    }
  fill_gestures_act (&dialog->gestures, gesture, path);
}

static void
update (Dialog *dialog)
{
  FillOptions *options = dialog->options;
  gint id = -1;

  if (!options->sample_merged)
    gimp_int_combo_box_get_active (
        GIMP_INT_COMBO_BOX (dialog->settings.reference), &id);
  dialog->scene->reference = gimp_item_get_by_id (id);
  fill_settings_update (&dialog->window, dialog->scene, options);
  fill_window_show_color (&dialog->window,
                          fill_rgb_from_color (options->settings.color));
  gtk_dialog_set_response_sensitive (
      GTK_DIALOG (dialog->window.dialog), GTK_RESPONSE_APPLY,
      dialog->has_fill && options->target != FILL_TARGET_FILTER);
  gtk_widget_set_sensitive (dialog->settings.play, dialog->has_fill);
  gtk_widget_queue_draw (fill_viewport_get_area (dialog->window.view));
  fill_window_show_status (
      &dialog->window,
      dialog->has_fill
          ? _ ("Filling...")
          : _ (
              "Click a region to fill it. Ctrl+Z takes back what was applied."),
      FALSE);
  if (dialog->has_fill)
    fill_preview_update (dialog->preview);
}

/* The next colour is chosen for the next region, not for the last. */
static void
on_changed (Dialog *dialog, GParamSpec *pspec)
{
  dialog->has_fill |= !g_str_equal (pspec->name, "color")
                      && !g_str_equal (pspec->name, "source");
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

static void
reset (Dialog *dialog)
{
  g_autoptr (FillOptions) first = fill_first_values (dialog->scene);

  fill_options_copy (first, G_OBJECT (dialog->options));
  gimp_int_combo_box_set_active (
      GIMP_INT_COMBO_BOX (dialog->settings.reference), -1);
}

static gboolean
change_image (Dialog *dialog, gint response, FillReport *report, GError **error)
{
  FillScene *scene = dialog->scene;

  if (!fill_scene_refresh (scene, error))
    return FALSE;
  if (response == FILL_RESPONSE_CONVERT)
    {
      gimp_image_convert_rgb (scene->image);
      gimp_displays_flush ();
      return TRUE;
    }
  if (response == FILL_RESPONSE_UNDO)
    return fill_history_take_back (dialog->history, error);
  if (dialog->has_fill
      && !(response == GTK_RESPONSE_OK
               ? fill_apply_for_user (scene, dialog->options, report, error)
               : fill_history_apply (dialog->history, dialog->options, report,
                                     error)))
    return FALSE;
  fill_last_values_store (scene, dialog->options);
  dialog->has_fill = FALSE;
  return TRUE;
}

/* After an error the dialog stays open, with all its settings. */
static gboolean
respond (Dialog *dialog, gint response, FillReport *report)
{
  g_autoptr (GError) error = NULL;

  fill_preview_stop (dialog->preview);
  fill_window_show_status (&dialog->window, _ ("Filling..."), FALSE);
  fill_window_set_busy (&dialog->window, TRUE);

  gboolean done = change_image (dialog, response, report, &error);

  gimp_progress_end ();
  fill_window_set_busy (&dialog->window, FALSE);
  if (!done)
    fill_window_show_status (&dialog->window, error->message, TRUE);
  else if (response != GTK_RESPONSE_OK)
    {
      fill_scene_clear (dialog->scene);
      fill_preview_load (dialog->preview,
                         fill_history_get_layers (dialog->history));
      update (dialog);
    }
  return done;
}

static gboolean
run (Dialog *dialog, FillReport *report)
{
  for (;;)
    {
      gint response = fill_window_run (&dialog->window);

      if (response == FILL_RESPONSE_RESET)
        reset (dialog);
      else if (response < 0 && response != GTK_RESPONSE_OK
               && response != GTK_RESPONSE_APPLY)
        return FALSE;
      else if (response != FILL_RESPONSE_REDO
               && respond (dialog, response, report)
               && response == GTK_RESPONSE_OK)
        return TRUE;
    }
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

gboolean
fill_dialog_run (FillScene *scene, FillOptions *options, FillReport *report)
{
  const FillWindowKind kind = {
    .title = _ ("Flood Fill"),
    .role = "gimp-flood-fill",
    .help = _ ("Click or drag: fill. Shift: add. Right button: remove. Ctrl: "
               "pick a colour. Space: pan."),
    .can_apply = TRUE,
    .width = WIDTH,
    .height = HEIGHT,
    .client = { paint, draw_marks, act },
  };
  Dialog dialog = { scene, options, .history = fill_history_new (scene) };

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
  fill_preview_load (dialog.preview, NULL);
  update (&dialog);

  gboolean done = run (&dialog, report);

  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (dialog.settings.reference, &dialog);
  fill_preview_free (dialog.preview);
  fill_window_clear (&dialog.window);
  fill_history_free (dialog.history);
  return done;
}
