#include "layers-row.h"

#include <glib/gi18n-lib.h>

static void
choose_lines (gpointer data, FillItem lines)
{
  FillLayersRow *row = data;
  g_autoptr (GError) error = NULL;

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
  g_autoptr (GArray) drawables = fill_list_drawables (page->scene.image);

  for (guint i = drawables->len; page->record.version && i-- > 0;)
    if (!fill_page_may_have_lines_on (page, FILL_ITEM_AT (drawables, i)))
      g_array_remove_index (drawables, i);
  fill_lines_row_show (&row->lines, drawables, page->scene.drawable);
  fill_widget_disable (row->afresh, page->flats != FILL_NONE
                                        ? NULL
                                        : _ ("These flats will be new"));
}

void
fill_layers_row_add (FillLayersRow *row, GtkWidget *table)
{
  FillControls *controls = row->window->controls;

  row->lines = (FillLinesRow){ choose_lines, row };
  fill_lines_row_add (&row->lines, controls, table,
                      _ ("If this is another layer, the one that was active "
                         "holds the flats"));
  row->afresh = fill_controls_button_new (controls, _ ("Begin afresh"),
                                          G_CALLBACK (start_afresh), row);
  gtk_box_pack_end (GTK_BOX (table), row->afresh, FALSE, FALSE, 0);
}
