/* The dialog's layout, and which controls apply when. */
#include "dialog.h"

#include <glib/gi18n-lib.h>

#include "controls.h"
#include "options/last-values.h"
#include "preview.h"
#include "seeds.h"

#define RESPONSE_RESET 1

typedef struct
{
  FillScene *scene;
  FillOptions *options;
  GtkWidget *window, *status, *reference;
  FillControls *controls;
  FillPreview *preview;
} Dialog;

static const gchar *const main_options[] = {
  "algorithm", "threshold", "connectivity", "source", "color", "x", "y", NULL
};
static const gchar *const line_art_options[] = { "close-gaps", "edge",
                                                 "grow",       "grow-to-line",
                                                 "feather",    NULL };
static const gchar *const region_options[] = { "match",          "metric",
                                               "boundary-color", "from-border",
                                               "wrap",           NULL };
static const gchar *const layer_options[] = { "target",        "mode",
                                              "opacity",       "selection",
                                              "sample-merged", NULL };

/* A control whose value is refused stays usable, or there would be no way out.
 */
static void
update_sensitivity (Dialog *dialog)
{
  const FillOptions *options = dialog->options;
  const SpanfillSettings *settings = &options->settings;
  gboolean floods = settings->match != SF_MATCH_ALL;
  const struct
  {
    const gchar *name;
    gboolean applies;
  } rules[] = {
    { "source", fill_options_uses_source (options) },
    { "color", fill_options_uses_source (options)
                   && options->source != FILL_SOURCE_PATTERN },
    { "opacity",
      fill_options_paints (options) && settings->mode != SPANFILL_MODE_MASK },
    { "mode", fill_options_paints (options) },
    { "boundary-color", settings->match == SF_MATCH_BOUNDARY },
    { "from-border", floods },
    { "close-gaps",
      floods
          && (settings->match != SF_MATCH_FLOATING || settings->close_gaps) },
    { "grow-to-line", settings->grow > 0 },

    { "selection", fill_scene_has_selection (dialog->scene) },
    { "reference", !options->sample_merged },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    fill_controls_set_sensitive (dialog->controls, rules[i].name,
                                 rules[i].applies);
}

static void
show_status (const gchar *message, gboolean is_error, gpointer data)
{
  Dialog *dialog = data;
  g_autofree gchar *text =
      fill_controls_name_options (dialog->controls, message);

  gtk_label_set_text (GTK_LABEL (dialog->status), text);
  gtk_widget_set_tooltip_text (dialog->status, text);
  gimp_label_set_attributes (GTK_LABEL (dialog->status), PANGO_ATTR_WEIGHT,
                             is_error ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
                             -1);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (dialog->window),
                                     GTK_RESPONSE_OK, !is_error);
}

static void
on_changed (Dialog *dialog)
{
  gint id = -1;

  if (!dialog->options->sample_merged)
    gimp_int_combo_box_get_active (GIMP_INT_COMBO_BOX (dialog->reference), &id);
  dialog->scene->reference = gimp_item_get_by_id (id);
  update_sensitivity (dialog);
  show_status (_ ("Filling..."), FALSE, dialog);
  fill_preview_update (dialog->preview);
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

static gboolean
may_be_reference (FillImage image, FillItem drawable, gpointer data)
{
  const FillScene *scene = data;

  return drawable == scene->reference
         || (image == scene->image && drawable != scene->drawable);
}

static void
add_reference_row (Dialog *dialog, GtkWidget *table)
{
  GimpIntComboBox *combo = GIMP_INT_COMBO_BOX (
      fill_toolkit_drawable_combo_new (may_be_reference, dialog->scene));

  dialog->reference = GTK_WIDGET (combo);
  /* A layer's own name comes after its image's. */
  g_object_set (combo, "ellipsize", PANGO_ELLIPSIZE_START, NULL);
  gimp_int_combo_box_prepend (combo, GIMP_INT_STORE_VALUE, -1,
                              GIMP_INT_STORE_LABEL, _ ("This layer"), -1);
  if (!gimp_int_combo_box_set_active (
          combo, gimp_item_get_id (dialog->scene->reference)))
    gimp_int_combo_box_set_active (combo, -1);
  fill_controls_add_row (
      dialog->controls, table, "reference", _ ("Lines are on"),
      _ ("The layer in which the region is found"), dialog->reference);
}

static GtkWidget *
make_controls (Dialog *dialog)
{
  const struct
  {
    const gchar *title, *const *names;
  } pages[] = {
    { _ ("Line Art"), line_art_options },
    { _ ("Region"), region_options },
    { _ ("Layers"), layer_options },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12),
            *notebook = gtk_notebook_new ();
  GtkWidget *table = fill_controls_make_table (dialog->controls, main_options);
  GtkWidget *tabs[G_N_ELEMENTS (pages)];

  gtk_box_pack_start (GTK_BOX (box), table, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (box), notebook, FALSE, FALSE, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree gchar *marked =
          fill_controls_add_mnemonic (dialog->controls, pages[i].title);

      tabs[i] = gtk_label_new_with_mnemonic (marked);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      fill_controls_start_page (dialog->controls);
      table = fill_controls_make_table (dialog->controls, pages[i].names);
      gtk_notebook_append_page (GTK_NOTEBOOK (notebook), table, tabs[i]);
    }
  add_reference_row (dialog, table);
  return box;
}

static void
make_window (Dialog *dialog)
{
  const gchar *labels[] = { _ ("_Reset"), _ ("_Cancel"), _ ("_OK") };
  gchar reserved[G_N_ELEMENTS (labels) + 1] = "";

  for (gsize i = 0; i < G_N_ELEMENTS (labels); i++)
    reserved[i] = g_ascii_tolower (
        (strchr (labels[i], '_') ? strchr (labels[i], '_') : "__")[1]);
  dialog->controls =
      fill_controls_new (dialog->options, &dialog->scene->extent, reserved);
  dialog->window =
      gimp_dialog_new (_ ("Flood Fill"), "gimp-flood-fill", NULL, 0, NULL, NULL,
                       labels[0], RESPONSE_RESET, labels[1],
                       GTK_RESPONSE_CANCEL, labels[2], GTK_RESPONSE_OK, NULL);
  fill_toolkit_order_buttons (dialog->window, RESPONSE_RESET);
  gimp_window_set_transient (GTK_WINDOW (dialog->window));

  FillView *view = fill_view_new (dialog->options, &dialog->scene->extent);
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12),
            *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);

  dialog->status = gtk_label_new (NULL);
  fill_toolkit_align_left (dialog->status);
  gtk_label_set_ellipsize (GTK_LABEL (dialog->status), PANGO_ELLIPSIZE_END);
  gtk_box_pack_start (GTK_BOX (columns), fill_view_get_widget (view), TRUE,
                      TRUE, 0);
  gtk_box_pack_start (GTK_BOX (columns), make_controls (dialog), FALSE, FALSE,
                      0);
  gtk_box_pack_start (GTK_BOX (content), columns, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (content), dialog->status, FALSE, FALSE, 0);
  gtk_container_set_border_width (GTK_CONTAINER (content), 12);
  gtk_box_pack_start (
      GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog->window))),
      content, TRUE, TRUE, 0);
  gtk_widget_show_all (content);
  gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (
      GTK_DIALOG (dialog->window), GTK_RESPONSE_OK));
  dialog->preview = fill_preview_new (dialog->scene, dialog->options, view,
                                      show_status, dialog);
}

static void
reset (Dialog *dialog)
{
  g_autoptr (FillOptions) first = fill_first_values (dialog->scene);

  fill_options_copy (first, G_OBJECT (dialog->options));
  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (dialog->reference), -1);
}

gboolean
fill_dialog_run (FillScene *scene, FillOptions *options)
{
  Dialog dialog = { .scene = scene, .options = options };
  gint response;

  fill_toolkit_init ();
  fill_seeds_follow_coordinates (options);
  fill_options_take_source_color (options);
  make_window (&dialog);
  g_signal_connect (options, "notify::source",
                    G_CALLBACK (fill_options_take_source_color), NULL);
  g_signal_connect (options, "notify::color", G_CALLBACK (follow_picked_color),
                    NULL);
  g_signal_connect_swapped (options, "notify", G_CALLBACK (on_changed),
                            &dialog);
  g_signal_connect_swapped (dialog.reference, "changed",
                            G_CALLBACK (on_changed), &dialog);
  on_changed (&dialog);

  while ((response = gimp_dialog_run (GIMP_DIALOG (dialog.window)))
         == RESPONSE_RESET)
    reset (&dialog);

  /* A number that is still being typed counts once its entry loses focus. */
  gtk_window_set_focus (GTK_WINDOW (dialog.window), NULL);
  g_signal_handlers_disconnect_by_data (options, &dialog);
  g_signal_handlers_disconnect_by_data (dialog.reference, &dialog);
  fill_preview_free (dialog.preview);
  gtk_widget_destroy (dialog.window);
  gdk_display_flush (gdk_display_get_default ());
  fill_controls_free (dialog.controls);
  return response == GTK_RESPONSE_OK;
}
