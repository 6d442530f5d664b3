/* The Flats dialog: what its gestures and buttons do. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "brush.h"
#include "dialog/colors.h"
#include "dialog/habits.h"
#include "flats/layers.h"
#include "image/lines.h"
#include "layers-row.h"
#include "preview.h"

#define PER_COLOR_HABIT "layer-per-color"

enum
{
  TOOL_HINT,
  TOOL_LASSO,
};

typedef struct
{
  FillPage *page;
  guint32 n_regions;
  FillWindow window;
  FillFlatsPreview preview;
  FillHints *hints;
  FillBrush *brush;
  FillLayersRow layers;
  GtkWidget *tool;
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

static gboolean
uses_lasso (const Dialog *dialog)
{
  return gtk_combo_box_get_active (GTK_COMBO_BOX (dialog->tool)) == TOOL_LASSO;
}

static void
act (gpointer data, FillGesture gesture, const GArray *path, const GArray *loop)
{
  Dialog *dialog = data;
  const FillFlatsFrame *frame = &dialog->preview.frame;
  SfPoint end =
      from_corner (dialog, g_array_index (path, SfPoint, path->len - 1));

  if (gesture == FILL_GESTURE_REMOVE)
    fill_hints_erase (dialog->hints, dialog->window.view, path);
  else if (gesture != FILL_GESTURE_PICK && uses_lasso (dialog) && loop)
    fill_hints_add_area (dialog->hints, loop,
                         fill_brush_get_rgb (dialog->brush));
  else if (gesture != FILL_GESTURE_PICK)
    fill_hints_add (dialog->hints, dialog->window.view, path,
                    fill_brush_get_rgb (dialog->brush));
  else if (frame->maps[FILL_MAP_COLORS])
    fill_rgb_set (dialog->brush, "color",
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
  fill_window_show_color (&dialog->window, fill_brush_get_rgb (dialog->brush));
}

static void
follow_hints (Dialog *dialog)
{
  fill_window_show_steps (&dialog->window,
                          fill_hints_can_step (dialog->hints, -1),
                          fill_hints_can_step (dialog->hints, 1));
  fill_brush_update (dialog->brush);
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

static gboolean
finish (Dialog *dialog)
{
  FillPalette *palette = fill_brush_get_palette (dialog->brush);

  g_clear_pointer (&dialog->page->names, g_hash_table_unref);
  dialog->page->names = fill_palette_get_names (palette);

  gboolean was_behind =
      dialog->preview.worker.thread || dialog->preview.worker.is_outdated;

  /* The run replaces the page's hints. */
  fill_worker_stop (&dialog->preview.worker);
  if (!fill_window_wait_for (&dialog->window, apply, dialog))
    {
      if (was_behind)
        fill_flats_preview_update (&dialog->preview);
      return FALSE;
    }
  fill_palette_keep (palette);
  fill_habit_store_switch (PER_COLOR_HABIT, dialog->page->options->target
                                                == FILL_FLATS_LAYER_PER_COLOR);
  return TRUE;
}

static void
add_view (Dialog *dialog, const gchar *label, gboolean *flag)
{
  FillWindow *window = &dialog->window;

  g_signal_connect_swapped (
      fill_controls_add_switch (window->controls, window->below, label, flag),
      "toggled", G_CALLBACK (fill_viewport_repaint), window->view);
}

static void
advise (Dialog *dialog)
{
  fill_window_show_status (&dialog->window,
                           uses_lasso (dialog)
                               ? _ ("Drag a loop around the shape to colour")
                               : _ ("Click a region, or drag through several"),
                           FALSE);
}

static void
add_tool_row (Dialog *dialog, GtkWidget *box)
{
  dialog->tool = gimp_int_combo_box_new (_ ("Hints"), TOOL_HINT,
                                         _ ("Lasso, for a shape with no lines"),
                                         TOOL_LASSO, NULL);
  g_object_set (dialog->tool, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (dialog->tool), TOOL_HINT);
  g_signal_connect_swapped (dialog->tool, "changed", G_CALLBACK (advise),
                            dialog);
  fill_controls_add_row (dialog->window.controls, box, "tool", _ ("Mouse"),
                         _ ("The lasso colours just what it encloses, whatever "
                            "the lines say"),
                         dialog->tool);
}

static void
add_controls (Dialog *dialog)
{
  static const gchar *const names[] = { "unhinted", "detail", "target",
                                        "sample-merged" };
  FillControls *controls = dialog->window.controls;
  GtkWidget *side = dialog->window.side,
            *early = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4),
            *steps = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  dialog->brush = fill_brush_new (dialog->hints, &dialog->window,
                                  dialog->page->scene.image);
  gtk_box_pack_start (GTK_BOX (side), early, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (side), steps, FALSE, FALSE, 0);
  add_view (dialog, _ ("Show hints"), &dialog->shows_hints);
  add_view (dialog, _ ("Stripe the guessed regions"),
            &dialog->preview.frame.shows_guesses);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    fill_controls_add_option (controls, side, dialog->page->options, names[i]);
  fill_window_add_steps (&dialog->window, steps);
  fill_layers_row_add (&dialog->layers, steps);
  /* These come last, so that the others keep their mnemonics. */
  fill_palette_add_name (fill_brush_get_palette (dialog->brush), early);
  add_tool_row (dialog, early);
  add_view (dialog, _ ("Only the flats"), &dialog->preview.frame.hides_lines);
}

static gboolean
run (Dialog *dialog)
{
  FillWindow *window = &dialog->window;

  for (;;)
    switch (fill_window_run (window))
      {
      case FILL_RESPONSE_UNDO:
        fill_hints_step (dialog->hints, -1);
        break;
      case FILL_RESPONSE_REDO:
        fill_hints_step (dialog->hints, 1);
        break;
      case FILL_RESPONSE_CONVERT:
        if (fill_window_wait_for (window, convert, dialog->page))
          load (dialog);
        break;
      case GTK_RESPONSE_OK:
        if (finish (dialog))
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

  /* A new page is done as the last one was. */
  if (options->target == FILL_FLATS_NEW_LAYER && !page->record.version
      && fill_habit_recall_switch (PER_COLOR_HABIT)
      && (page->flats == FILL_NONE || fill_layer_is_empty (page->flats)))
    options->target = FILL_FLATS_LAYER_PER_COLOR;
  fill_window_init (&dialog.window, &kind, &dialog, options,
                    &page->scene.extent);
  add_controls (&dialog);
  g_signal_connect_swapped (dialog.brush, "notify::color",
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
  fill_brush_choose_first_color (dialog.brush);

  gboolean done = run (&dialog);

  *n_regions = dialog.n_regions;
  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (options, &dialog.preview);
  fill_flats_preview_clear (&dialog.preview);
  fill_palette_free (fill_brush_get_palette (dialog.brush));
  fill_window_clear (&dialog.window);
  g_object_unref (dialog.brush);
  fill_hints_free (dialog.hints);
  return done;
}
