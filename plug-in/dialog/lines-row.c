#include "lines-row.h"

#include <glib/gi18n-lib.h>

static void
on_changed (FillLinesRow *row)
{
  row->chosen (row->data,
               FILL_ITEM_AT (row->listed, gtk_combo_box_get_active (
                                              GTK_COMBO_BOX (row->combo))));
}

void
fill_lines_row_show (FillLinesRow *row, const GArray *drawables, FillItem lines)
{
  GtkComboBox *combo = GTK_COMBO_BOX (row->combo);

  g_signal_handlers_block_by_func (combo, on_changed, row);
  gtk_list_store_clear (GTK_LIST_STORE (gtk_combo_box_get_model (combo)));
  g_array_set_size (row->listed, 0);
  g_array_append_vals (row->listed, drawables->data, drawables->len);
  for (guint i = 0; i < drawables->len; i++)
    {
      FillItem drawable = FILL_ITEM_AT (drawables, i);
      g_autofree gchar *name = drawable == FILL_NONE
                                   ? g_strdup (_ ("This layer"))
                                   : gimp_item_get_name (drawable);

      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), name);
      if (drawable == lines)
        gtk_combo_box_set_active (combo, (gint) i);
    }
  g_signal_handlers_unblock_by_func (combo, on_changed, row);
}

void
fill_lines_row_add (FillLinesRow *row, FillControls *controls, GtkWidget *box,
                    const gchar *help)
{
  row->combo = fill_text_combo_new ();
  row->listed = g_array_new (FALSE, FALSE, sizeof (FillItem));
  g_object_set_data_full (G_OBJECT (row->combo), "listed", row->listed,
                          (GDestroyNotify) g_array_unref);
  g_signal_connect_swapped (row->combo, "changed", G_CALLBACK (on_changed),
                            row);
  fill_controls_add_row (controls, box, "lines", _ ("Lines are on"), help,
                         row->combo);
}
