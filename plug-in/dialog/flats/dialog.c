/* The Flats dialog: what its gestures and buttons do. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "dialog/colors.h"
#include "flats/layers.h"
#include "layers-row.h"
#include "palette.h"
#include "preview.h"

typedef struct
{
  FillPage *page;
  guint32 n_regions;
  FillWindow window;
  FillFlatsPreview preview;
  FillHints *hints;
  FillPalette *palette;
  FillLayersRow layers;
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
  fill_widget_disable (dialog->undo, fill_hints_can_step (dialog->hints, -1)
                                         ? NULL
                                         : _ ("Nothing to undo"));
  fill_widget_disable (dialog->redo, fill_hints_can_step (dialog->hints, 1)
                                         ? NULL
                                         : _ ("Nothing to redo"));
  fill_palette_update (dialog->palette);
}

static gboolean
has_unapplied_work (gpointer data)
{
  return fill_hints_are_edited (((Dialog *) data)->hints);
}

static void
load (gpointer data)
{
  Dialog *dialog = data;
  g_autoptr (GError) error = NULL;

  if (!fill_page_refresh (dialog->page, &error))
    {
      fill_window_show_status (&dialog->window, error->message, TRUE);
      return;
    }
  fill_layers_row_update (&dialog->layers);
  fill_flats_preview_load (&dialog->preview);
  fill_hints_catch_up (dialog->hints);
  fill_hints_erase_outside (dialog->hints,
                            fill_viewport_get_extent (dialog->window.view));
  show_color (dialog);
}

static void
follow_sample_merged (Dialog *dialog)
{
  load (dialog);
  /* GIMP 3 takes the focus when the copy that was merged is deleted. */
  gtk_window_present (GTK_WINDOW (dialog->window.dialog));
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

static gboolean
apply (gpointer data, GError **error)
{
  Dialog *dialog = data;

  return fill_page_refresh (dialog->page, error)
         && fill_page_apply (dialog->page, TRUE, &dialog->n_regions, error);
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
  fill_layers_row_add (&dialog->layers, steps);
}

static gboolean
run (Dialog *dialog)
{
  FillWindow *window = &dialog->window;

  for (;;)
    switch (fill_window_run (window))
      {
      case FILL_RESPONSE_UNDO:
        undo (dialog);
        break;
      case FILL_RESPONSE_REDO:
        redo (dialog);
        break;
      case FILL_RESPONSE_CONVERT:
        if (fill_window_wait_for (window, convert, dialog->page))
          load (dialog);
        break;
      case GTK_RESPONSE_OK:
        if (fill_window_wait_for (window, apply, dialog))
          return TRUE;
        fill_hints_catch_up (dialog->hints);
        break;
      default:
        return FALSE;
      }
}

gboolean
fill_flats_dialog_run (FillPage *page, guint32 *n_regions)
{
  const FillWindowKind kind = {
    .title = _ ("Flats"),
    .role = "gimp-flood-fill-flats",
    .help = _ ("Click or drag: give a colour. Right button: erase a hint."),
    .client = { paint, draw_hints, act, hover },
    .has_unapplied_work = has_unapplied_work,
  };
  FillFlatsOptions *options = page->options;
  Dialog dialog = { .page = page,
                    .preview = { page, &dialog.window },
                    .hints = fill_hints_new (page),
                    .layers = { page, &dialog.window, load, &dialog },
                    .shows_hints = TRUE };

  fill_window_init (&dialog.window, &kind, &dialog, options,
                    &page->scene.extent);
  add_controls (&dialog);
  g_signal_connect_swapped (dialog.palette, "notify::color",
                            G_CALLBACK (show_color), &dialog);
  g_signal_connect_swapped (options, "notify::hints", G_CALLBACK (follow_hints),
                            &dialog);
  g_signal_connect_swapped (options, "notify::sample-merged",
                            G_CALLBACK (follow_sample_merged), &dialog);
  g_signal_connect_swapped (options, "notify",
                            G_CALLBACK (fill_flats_preview_update),
                            &dialog.preview);
  follow_hints (&dialog);
  load (&dialog);
  fill_palette_choose_first_color (dialog.palette);

  gboolean done = run (&dialog);

  *n_regions = dialog.n_regions;
  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (options, &dialog.preview);
  fill_flats_preview_clear (&dialog.preview);
  fill_window_clear (&dialog.window);
  g_object_unref (dialog.palette);
  fill_hints_free (dialog.hints);
  return done;
}
