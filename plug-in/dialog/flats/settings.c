#include "settings.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>

#include "dialog/tools.h"
#include "shot.h"

static const FillToolInfo tools[] = {
  { N_ ("Hints"),
    N_ ("Click a region, or drag through several. Shift divides a region"),
    'h' },
  { N_ ("Wall"), N_ ("Drag across a gap, where a line should be"), 'w' },
  { N_ ("Lasso regions"), N_ ("Drag a loop around the regions to colour"),
    'l' },
  { N_ ("Lasso a shape"),
    N_ ("Drag a loop. It stays within the colour where it begins, unless you "
        "hold Shift"),
    's' },
  { N_ ("Trace lines"),
    N_ ("Click a coloured line that is to vanish. The right button brings "
        "them all back"),
    't' },
};

FillFlatsTool
fill_flats_settings_get_tool (const FillFlatsSettings *settings)
{
  return gtk_combo_box_get_active (GTK_COMBO_BOX (settings->tool));
}

void
fill_flats_settings_advise (const FillFlatsSettings *settings)
{
  fill_window_show_status (
      settings->layers.window,
      _ (tools[fill_flats_settings_get_tool (settings)].advice), FALSE);
}

static GtkWidget *
add_box (GtkWidget *parent, GtkOrientation orientation)
{
  GtkWidget *box = gtk_box_new (orientation, 4);

  gtk_box_pack_start (GTK_BOX (parent), box, FALSE, FALSE, 0);
  return box;
}

static GtkWidget *
add_view (FillWindow *window, GtkWidget *box, const gchar *label,
          gboolean *flag)
{
  GtkWidget *button =
      fill_controls_add_switch (window->controls, box, label, flag);

  g_signal_connect_swapped (button, "toggled",
                            G_CALLBACK (fill_viewport_repaint), window->view);
  return button;
}

static void
respond (gpointer dialog, gint response)
{
  gtk_dialog_response (dialog, response);
}

static void
add_below (FillFlatsSettings *settings, FillWindow *window,
           FillFlatsFrame *frame)
{
  GtkWidget *rows = window->below,
            *views = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  g_autofree gchar *doubt = fill_label_with_key (_ ("Next doubt"), 'n');

  settings->tool =
      fill_tools_add (window, tools, G_N_ELEMENTS (tools),
                      _ ("A wall divides like a line, and is not seen. A shape "
                         "is a shadow or the like, which has no lines"));
  g_signal_connect_swapped (settings->tool, "changed",
                            G_CALLBACK (fill_flats_settings_advise), settings);
  gtk_widget_set_tooltip_text (
      fill_window_add_response (window, rows, doubt, FILL_RESPONSE_DOUBT, 'n'),
      _ ("Visit the regions whose colour is a guess. The key P goes back"));
  fill_window_add_key (window, 'p', respond, window->dialog,
                       FILL_RESPONSE_DOUBT_BEFORE);
  fill_window_add_steps (window, rows);
  gtk_box_pack_start (GTK_BOX (gtk_widget_get_parent (rows)), views, FALSE,
                      FALSE, 0);
  gtk_box_reorder_child (GTK_BOX (gtk_widget_get_parent (rows)), views, 2);
  add_view (window, views, _ ("Show hints"), &frame->shows_hints);
  settings->stripes =
      add_view (window, views, _ ("Stripe the doubts"), &frame->shows_doubts);
  add_view (window, views, _ ("Only the flats"), &frame->hides_lines);
  gtk_widget_show_all (views);
  settings->onion =
      add_view (window, views, _ ("Frame before"), &frame->shows_before);
}

static void
add_shot (FillFlatsSettings *settings, FillWindow *window)
{
  GtkWidget *shot = settings->shot =
                add_box (window->side, GTK_ORIENTATION_VERTICAL),
            *turns = add_box (shot, GTK_ORIENTATION_HORIZONTAL);

  settings->name =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_START,
                    "max-width-chars", 1, NULL);
  gtk_box_pack_end (GTK_BOX (shot), settings->name, FALSE, FALSE, 0);
  settings->previous =
      fill_window_add_response (window, turns, _ ("Previous frame"),
                                FILL_RESPONSE_PREVIOUS, GDK_KEY_Page_Up);
  settings->next = fill_window_add_response (
      window, turns, _ ("Next frame"), FILL_RESPONSE_NEXT, GDK_KEY_Page_Down);
  settings->following =
      fill_window_add_response (window, shot, _ ("Colour all following frames"),
                                FILL_RESPONSE_FOLLOWING, 0);
  gtk_widget_show_all (shot);
  gtk_widget_set_no_show_all (shot, TRUE);
}

void
fill_flats_settings_add (FillFlatsSettings *settings,
                         const FillFlatsActions *actions)
{
  static const gchar *const names[] = { "sample-merged", "unhinted", "detail",
                                        "target", "lift-lines" };
  FillWindow *window = actions->window;
  FillControls *controls = window->controls;
  GtkWidget *notebook = gtk_notebook_new (),
            *colors = fill_controls_label_new (controls, _ ("Colours"), NULL),
            *layers = fill_controls_label_new (controls, _ ("Layers"), NULL);

  gtk_box_pack_start (GTK_BOX (window->side), notebook, TRUE, TRUE, 0);
  add_below (settings, window, &actions->preview->frame);
  add_shot (settings, window);
  settings->brush =
      fill_brush_new (actions->hints, window, actions->page->scene.image,
                      fill_controls_add_page (controls, notebook, colors));

  GtkWidget *table = fill_controls_add_page (controls, notebook, layers);

  fill_layers_row_add (&settings->layers, table);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    fill_controls_add_option (controls, table, actions->page->options,
                              names[i]);
}

static gchar *
name_frame (const GArray *frames, FillItem lines)
{
  g_autofree gchar *name = fill_item_is_in_stack (lines)
                               ? gimp_item_get_name (lines)
                               : g_strdup ("");
  guint number = 1;

  while (fill_shot_go (frames, lines, -(gint) number) != FILL_NONE)
    number++;
  return g_strdup_printf ("%s (%u/%u)", name, number, frames->len);
}

void
fill_flats_settings_update (FillFlatsSettings *settings,
                            const FillFlatsActions *actions)
{
  const FillPage *page = actions->page;
  gboolean has_frames = actions->frames->len > 1;
  const gchar *unfit =
      page->options->target == FILL_FLATS_FILTER || page->options->sample_merged
          ? _ ("Frames need flats on a layer, and lines on one")
          : NULL;

  for (gint steps = -1; steps <= 1; steps += 2)
    fill_widget_disable (
        steps < 0 ? settings->previous : settings->next,
        fill_shot_go (actions->frames, page->scene.drawable, steps) == FILL_NONE
            ? _ ("There is no frame that way")
            : unfit);
  gtk_widget_set_sensitive (settings->following,
                            gtk_widget_get_sensitive (settings->next));

  g_autofree gchar *name = name_frame (actions->frames, page->scene.drawable);

  gtk_label_set_text (GTK_LABEL (settings->name), name);
  gtk_widget_set_visible (settings->shot, has_frames);
  gtk_widget_set_visible (settings->onion, has_frames);
  fill_brush_offer_frames (settings->brush, has_frames);
}
