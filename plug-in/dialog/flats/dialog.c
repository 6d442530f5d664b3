/* The Flats dialog: what its gestures and buttons do. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "flats/layers.h"
#include "palette.h"
#include "preview.h"

#define WIDTH 1180
#define HEIGHT 680

typedef struct
{
  FillPage *page;
  FillWindow window;
  FillFlatsPreview preview;
  FillHints *hints;
  FillPalette *palette;
  GtkWidget *undo, *redo;
  gboolean shows_hints;
} Dialog;

static guint8 *
paint (gpointer data, const GeglRectangle *rect, gdouble scale)
{
  return fill_flats_frame_draw (&((Dialog *) data)->preview.frame, rect, scale);
}

static void
draw_hints (gpointer data, cairo_t *cairo)
{
  Dialog *dialog = data;

  if (dialog->shows_hints)
    fill_hints_draw (dialog->hints, dialog->window.view, cairo);
}

static SfPoint
from_corner (const Dialog *dialog, SfPoint point)
{
  const GeglRectangle *extent = fill_viewport_get_extent (dialog->window.view);

  return (SfPoint){ point.x - extent->x, point.y - extent->y };
}

static void
act (gpointer data, FillGesture gesture, const GArray *path)
{
  Dialog *dialog = data;
  const FillFlatsFrame *frame = &dialog->preview.frame;
  SfPoint end =
      from_corner (dialog, g_array_index (path, SfPoint, path->len - 1));

  if (gesture == FILL_GESTURE_REMOVE)
    fill_hints_erase (dialog->hints, dialog->window.view, path);
  else if (gesture != FILL_GESTURE_PICK)
    fill_hints_add (dialog->hints, dialog->window.view, path,
                    fill_palette_get_rgb (dialog->palette));
  else if (frame->maps[FILL_MAP_COLORS])
    fill_rgb_set (dialog->palette, "color",
                  fill_flats_frame_get_rgb (frame, end));
}

static void
hover (gpointer data, const SfPoint *at)
{
  Dialog *dialog = data;
  FillFlatsFrame *frame = &dialog->preview.frame;
  SfPoint point = at ? from_corner (dialog, *at) : frame->pointer;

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
                          fill_palette_get_rgb (dialog->palette));
}

static void
follow_hints (Dialog *dialog)
{
  gtk_widget_set_sensitive (dialog->undo,
                            fill_hints_can_step (dialog->hints, -1));
  gtk_widget_set_sensitive (dialog->redo,
                            fill_hints_can_step (dialog->hints, 1));
  fill_palette_update (dialog->palette);
}

static gboolean
show_error (Dialog *dialog, GError *error)
{
  fill_window_show_status (&dialog->window, error->message, TRUE);
  g_error_free (error);
  return FALSE;
}

static void
load (Dialog *dialog)
{
  GError *error = NULL;

  if (!fill_page_refresh (dialog->page, &error))
    {
      show_error (dialog, error);
      return;
    }
  fill_flats_preview_load (&dialog->preview);
  fill_hints_erase_outside (dialog->hints,
                            fill_viewport_get_extent (dialog->window.view));
  show_color (dialog);
}

static gboolean
apply (Dialog *dialog, guint32 *n_regions)
{
  GError *error = NULL;

  fill_window_show_status (&dialog->window, _ ("Filling..."), FALSE);
  fill_window_set_busy (&dialog->window, TRUE);

  gboolean done = fill_page_refresh (dialog->page, &error)
                  && fill_page_apply (dialog->page, n_regions, &error);

  fill_window_set_busy (&dialog->window, FALSE);
  return done || show_error (dialog, error);
}

/* Returns OK to apply them, CLOSE to discard them, or anything else to go on.
 */
static gint
ask_about_hints (Dialog *dialog)
{
  GtkWidget *question = gtk_message_dialog_new (
      GTK_WINDOW (dialog->window.dialog), GTK_DIALOG_MODAL,
      GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s",
      _ ("Apply the new hints before closing?"));

  gtk_dialog_add_buttons (
      GTK_DIALOG (question), _ ("_Discard"), GTK_RESPONSE_CLOSE, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, _ ("A_pply"), GTK_RESPONSE_OK, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (question), GTK_RESPONSE_CANCEL);
  gtk_window_set_title (GTK_WINDOW (question), _ ("Hints"));

  gint answer = gtk_dialog_run (GTK_DIALOG (question));

  gtk_widget_destroy (question);
  return answer;
}

static void
undo (Dialog *dialog)
{
  fill_hints_step (dialog->hints, -1);
}

static void
redo (Dialog *dialog)
{
  fill_hints_step (dialog->hints, 1);
}

static void
on_switched (GtkToggleButton *button, Dialog *dialog)
{
  *(gboolean *) g_object_get_data (G_OBJECT (button), "flag") =
      gtk_toggle_button_get_active (button);
  fill_viewport_repaint (dialog->window.view);
}

static void
add_switch (Dialog *dialog, const gchar *label, gboolean *flag)
{
  g_autofree gchar *marked =
      fill_controls_add_mnemonic (dialog->window.controls, label);
  GtkWidget *button = gtk_check_button_new_with_mnemonic (marked);

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), *flag);
  g_object_set_data (G_OBJECT (button), "flag", flag);
  g_signal_connect (button, "toggled", G_CALLBACK (on_switched), dialog);
  gtk_box_pack_start (GTK_BOX (dialog->window.side), button, FALSE, FALSE, 0);
}

static void
add_controls (Dialog *dialog)
{
  static const gchar *const names[] = { "unhinted", "detail", "target",
                                        "sample-merged" };
  FillControls *controls = dialog->window.controls;
  GtkWidget *side = dialog->window.side,
            *steps = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  dialog->palette = fill_palette_new (dialog->hints, controls, side);
  gtk_box_pack_start (GTK_BOX (side), steps, FALSE, FALSE, 6);
  add_switch (dialog, _ ("Show hints"), &dialog->shows_hints);
  add_switch (dialog, _ ("Stripe the guessed regions"),
              &dialog->preview.frame.shows_guesses);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    fill_controls_add_option (controls, side, dialog->page->options, names[i]);
  dialog->undo = fill_controls_button_new (controls, _ ("Undo"),
                                           G_CALLBACK (undo), dialog);
  dialog->redo = fill_controls_button_new (controls, _ ("Redo"),
                                           G_CALLBACK (redo), dialog);
  gtk_box_pack_start (GTK_BOX (steps), dialog->undo, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (steps), dialog->redo, TRUE, TRUE, 0);
}

static gboolean
run (Dialog *dialog, guint32 *n_regions)
{
  for (;;)
    {
      gint response = fill_window_run (&dialog->window);

      if (response == FILL_RESPONSE_UNDO)
        undo (dialog);
      else if (response == FILL_RESPONSE_REDO)
        redo (dialog);
      else if (response == FILL_RESPONSE_CONVERT)
        {
          gimp_image_convert_rgb (dialog->page->scene.image);
          gimp_displays_flush ();
          load (dialog);
        }
      else if (response != GTK_RESPONSE_OK)
        response = fill_hints_are_edited (dialog->hints)
                       ? ask_about_hints (dialog)
                       : GTK_RESPONSE_CLOSE;

      if (response == GTK_RESPONSE_CLOSE
          || (response == GTK_RESPONSE_OK && apply (dialog, n_regions)))
        return response == GTK_RESPONSE_OK;
    }
}

gboolean
fill_flats_dialog_run (FillPage *page, guint32 *n_regions)
{
  const FillWindowKind kind = {
    .title = _ ("Flats"),
    .role = "gimp-flood-fill-flats",
    .help = _ ("Click or drag: give a colour. Right button: erase a hint. "
               "Ctrl: pick a colour. Space: pan."),
    .width = WIDTH,
    .height = HEIGHT,
    .client = { paint, draw_hints, act, hover },
  };
  FillFlatsOptions *options = page->options;
  Dialog dialog = { .page = page,
                    .preview = { page, &dialog.window },
                    .hints = fill_hints_new (options),
                    .shows_hints = TRUE };

  fill_window_init (&dialog.window, &kind, &dialog, options,
                    &page->scene.extent);
  add_controls (&dialog);
  g_signal_connect_swapped (dialog.palette, "notify::color",
                            G_CALLBACK (show_color), &dialog);
  g_signal_connect_swapped (options, "notify::hints", G_CALLBACK (follow_hints),
                            &dialog);
  g_signal_connect_swapped (options, "notify::sample-merged", G_CALLBACK (load),
                            &dialog);
  g_signal_connect_swapped (options, "notify",
                            G_CALLBACK (fill_flats_preview_update),
                            &dialog.preview);
  follow_hints (&dialog);
  load (&dialog);

  gboolean done = run (&dialog, n_regions);

  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (options, &dialog.preview);
  fill_flats_preview_clear (&dialog.preview);
  fill_window_clear (&dialog.window);
  g_object_unref (dialog.palette);
  fill_hints_free (dialog.hints);
  return done;
}
