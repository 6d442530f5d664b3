#include "swatches.h"

#include "colors.h"
#include "display.h"
#include "kept-colors.h"

#define SIDE 20
#define HEIGHT 60
#define NAME_WIDTH 100

enum
{
  COLUMN_RGB,
  COLUMN_PICTURE,
  COLUMN_NAME,
  COLUMN_CAPTION,
};

static guint32
rgb_in (GtkTreeModel *model, GtkTreeIter *row)
{
  guint32 rgb;

  gtk_tree_model_get (model, row, COLUMN_RGB, &rgb, -1);
  return rgb;
}

static void
choose (GtkIconView *view, GtkTreePath *path, gpointer rgb)
{
  GtkTreeIter row;

  gtk_tree_model_get_iter (gtk_icon_view_get_model (view), &row, path);
  *(gint64 *) rgb = rgb_in (gtk_icon_view_get_model (view), &row);
}

static void
on_selected (GtkIconView *view, gpointer target)
{
  gint64 rgb = -1;

  gtk_icon_view_selected_foreach (view, choose, &rgb);
  if (rgb >= 0 && !g_object_get_data (G_OBJECT (view), "is-following"))
    fill_rgb_set (target, "color", rgb);
}

GtkWidget *
fill_swatches_new (gpointer target)
{
  g_autoptr (GObject) store = G_OBJECT (gtk_list_store_new (
      4, G_TYPE_UINT, GDK_TYPE_PIXBUF, G_TYPE_STRING, G_TYPE_STRING));
  GtkWidget *view =
      g_object_new (GTK_TYPE_ICON_VIEW, "model", store, "tooltip-column",
                    COLUMN_NAME, "item-padding", 3, "margin", 0, "row-spacing",
                    0, "column-spacing", 0, NULL);
  /* The view's own renderer would tint the colour that is selected. */
  GtkCellRenderer *cell = gtk_cell_renderer_pixbuf_new ();

  gtk_cell_layout_pack_start (GTK_CELL_LAYOUT (view), cell, FALSE);
  gtk_cell_layout_add_attribute (GTK_CELL_LAYOUT (view), cell, "pixbuf",
                                 COLUMN_PICTURE);
  g_signal_connect (view, "selection-changed", G_CALLBACK (on_selected),
                    target);
  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                "vscrollbar-policy", GTK_POLICY_AUTOMATIC, "shadow-type",
                GTK_SHADOW_IN, "height-request", HEIGHT, "child", view, NULL);
  return view;
}

void
fill_swatches_show_names (GtkWidget *swatches)
{
  GtkCellRenderer *cell = g_object_new (
      GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize", PANGO_ELLIPSIZE_END, "width",
      NAME_WIDTH, "xpad", 4, "ypad", 0, NULL);

  gtk_icon_view_set_item_orientation (GTK_ICON_VIEW (swatches),
                                      GTK_ORIENTATION_HORIZONTAL);
  gtk_icon_view_set_columns (GTK_ICON_VIEW (swatches), 2);
  gtk_cell_layout_pack_start (GTK_CELL_LAYOUT (swatches), cell, FALSE);
  gtk_cell_layout_add_attribute (GTK_CELL_LAYOUT (swatches), cell, "text",
                                 COLUMN_CAPTION);
}

/* Rows are changed where they stand, or the view would scroll back. */
void
fill_swatches_set (GtkWidget *swatches, const GArray *rgbs, const GArray *kept)
{
  GtkListStore *store =
      GTK_LIST_STORE (gtk_icon_view_get_model (GTK_ICON_VIEW (swatches)));
  GdkPixbuf *plain = gdk_pixbuf_new (GDK_COLORSPACE_RGB, TRUE, 8, SIDE, SIDE);
  GtkTreeIter row;

  gtk_icon_view_unselect_all (GTK_ICON_VIEW (swatches));
  while (gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (store), &row, NULL,
                                        (gint) rgbs->len))
    gtk_list_store_remove (store, &row);
  for (guint i = 0; i < rgbs->len; i++)
    {
      guint32 rgb = g_array_index (rgbs, guint32, i);
      g_autofree gchar *plain_name = fill_kept_colors_describe (kept, rgb),
                       *name = g_markup_escape_text (plain_name, -1),
                       *caption =
                           i < FILL_N_SWATCH_KEYS
                               ? g_strdup_printf ("%u  %s", i + 1, plain_name)
                               : g_strdup (plain_name);

      gdk_pixbuf_fill (
          plain, rgb == SF_NO_RGB ? 0 : fill_display_convert (rgb) << 8 | 255);

      GdkPixbuf *picture = gdk_pixbuf_composite_color_simple (
          plain, SIDE, SIDE, GDK_INTERP_NEAREST, 255, 4, 0x666666, 0x999999);

      if (!gtk_tree_model_iter_nth_child (GTK_TREE_MODEL (store), &row, NULL,
                                          (gint) i))
        gtk_list_store_append (store, &row);
      gtk_list_store_set (store, &row, COLUMN_RGB, rgb, COLUMN_PICTURE, picture,
                          COLUMN_NAME, name, COLUMN_CAPTION, caption, -1);
      g_object_unref (picture);
    }
  g_object_unref (plain);
}

void
fill_swatches_select (GtkWidget *swatches, guint32 rgb)
{
  GtkIconView *view = GTK_ICON_VIEW (swatches);
  GtkTreeModel *model = gtk_icon_view_get_model (view);
  GtkTreeIter row;
  gint64 selected = -1;

  gtk_icon_view_selected_foreach (view, choose, &selected);
  if (selected == rgb)
    return;
  gtk_icon_view_unselect_all (view);
  for (gboolean more = gtk_tree_model_get_iter_first (model, &row); more;
       more = gtk_tree_model_iter_next (model, &row))
    if (rgb_in (model, &row) == rgb)
      {
        GtkTreePath *path = gtk_tree_model_get_path (model, &row);

        /* Or the target would be rounded to the swatch's colour. */
        g_object_set_data (G_OBJECT (view), "is-following", view);
        gtk_icon_view_select_path (view, path);
        g_object_set_data (G_OBJECT (view), "is-following", NULL);
        gtk_tree_path_free (path);
        return;
      }
}
