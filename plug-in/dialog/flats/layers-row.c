#include "layers-row.h"

#include <glib/gi18n-lib.h>

static void
choose_lines (FillLayersRow *row)
{
  g_autoptr (GError) error = NULL;
  FillItem lines = FILL_ITEM_AT (
      row->listed, gtk_combo_box_get_active (GTK_COMBO_BOX (row->lines)));

  if (gimp_item_is_valid (lines)
      && fill_page_change_lines (row->page, lines, &error))
    {
      row->changed (row->data);
      return;
    }
  fill_layers_row_update (row);
  if (error)
    fill_window_show_status (row->window, error->message, TRUE);
}

static void
start_afresh (FillLayersRow *row)
{
  fill_page_start_afresh (row->page);
  row->changed (row->data);
}

void
fill_layers_row_update (FillLayersRow *row)
{
  const FillPage *page = row->page;
  GtkComboBox *combo = GTK_COMBO_BOX (row->lines);
  g_autoptr (GArray) drawables = fill_list_drawables (page->scene.image);

  g_signal_handlers_block_by_func (combo, choose_lines, row);
  gtk_list_store_clear (GTK_LIST_STORE (gtk_combo_box_get_model (combo)));
  g_array_set_size (row->listed, 0);
  for (guint i = 0; i < drawables->len; i++)
    {
      FillItem drawable = FILL_ITEM_AT (drawables, i);
      g_autofree gchar *name = gimp_item_get_name (drawable);

      if (page->record.version && !fill_page_may_have_lines_on (page, drawable))
        continue;
      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), name);
      if (drawable == page->scene.drawable)
        gtk_combo_box_set_active (combo, (gint) row->listed->len);
      g_array_append_val (row->listed, drawable);
    }
  g_signal_handlers_unblock_by_func (combo, choose_lines, row);
  fill_widget_disable (row->afresh, page->flats != FILL_NONE
                                        ? NULL
                                        : _ ("These flats will be new"));
}

void
fill_layers_row_add (FillLayersRow *row, GtkWidget *buttons)
{
  FillControls *controls = row->window->controls;

  row->lines = fill_text_combo_new ();
  row->listed = g_array_new (FALSE, FALSE, sizeof (FillItem));
  g_object_set_data_full (G_OBJECT (row->lines), "listed", row->listed,
                          (GDestroyNotify) g_array_unref);
  g_signal_connect_swapped (row->lines, "changed", G_CALLBACK (choose_lines),
                            row);
  fill_controls_add_row (controls, row->window->side, "lines",
                         _ ("Lines are on"),
                         _ ("If this is another layer, the one that was active "
                            "holds the flats"),
                         row->lines);
  row->afresh = fill_controls_button_new (controls, _ ("Begin afresh"),
                                          G_CALLBACK (start_afresh), row);
  gtk_box_pack_start (GTK_BOX (buttons), row->afresh, TRUE, TRUE, 0);
}
