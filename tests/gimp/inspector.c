/* A GTK module through which the tests find a dialog's controls by name. On
 * SIGUSR1 it writes a line for each to ~/controls: the window's title, the
 * control's name, the tab that it is on, whether it is on the screen, whether
 * it is sensitive, a place to click, and a list's chosen item and all its
 * items. A label that leads to a control is that control's name. */
#include <glib-unix.h>
#include <gmodule.h>
#include <gtk/gtk.h>

G_MODULE_EXPORT void gtk_module_init (gint *argc, gchar ***argv);

static const gchar *
find_tab (GtkWidget *widget)
{
  for (GtkWidget *parent; (parent = gtk_widget_get_parent (widget));
       widget = parent)
    if (GTK_IS_NOTEBOOK (parent)
        && gtk_notebook_page_num (GTK_NOTEBOOK (parent), widget) >= 0)
      return gtk_notebook_get_tab_label_text (GTK_NOTEBOOK (parent), widget);
  return NULL;
}

static void
add_field (GString *text, const gchar *field)
{
  g_autofree gchar *plain =
      g_strdelimit (g_strdup (field ? field : ""), "\t\n", ' ');

  g_string_append_printf (text, "%s\t", plain);
}

static void
add_items (GString *text, GtkComboBox *combo)
{
  GtkTreeModel *model = gtk_combo_box_get_model (combo);
  GtkTreeIter row;
  gint column = 0;

  while (gtk_tree_model_get_column_type (model, column) != G_TYPE_STRING)
    column++;
  g_string_append_printf (text, "%d\t", gtk_combo_box_get_active (combo));
  for (gboolean more = gtk_tree_model_get_iter_first (model, &row); more;
       more = gtk_tree_model_iter_next (model, &row))
    {
      g_autofree gchar *item = NULL;

      gtk_tree_model_get (model, &row, column, &item, -1);
      add_field (text, item);
    }
}

static void
describe (GString *text, GtkLabel *label)
{
  GtkWidget *control = gtk_label_get_mnemonic_widget (label),
            *window = gtk_widget_get_toplevel (GTK_WIDGET (label));
  GtkAllocation box;
  gint x = 0, y = 0, left = 0, top = 0;

  control = control ? control : GTK_WIDGET (label);
  gtk_widget_get_allocation (control, &box);
  if (gtk_widget_get_mapped (control))
    {
      gtk_widget_translate_coordinates (
          control, window, MIN (box.width / 2, 10), box.height / 2, &x, &y);
      gdk_window_get_origin (gtk_widget_get_window (window), &left, &top);
    }
  add_field (text, gtk_window_get_title (GTK_WINDOW (window)));
  add_field (text, gtk_label_get_text (label));
  add_field (text, find_tab (control));
  g_string_append_printf (text, "%d\t%d\t%d\t%d\t",
                          gtk_widget_get_mapped (control) && box.width > 1,
                          gtk_widget_is_sensitive (control), left + x, top + y);
  if (GTK_IS_COMBO_BOX (control))
    add_items (text, GTK_COMBO_BOX (control));
  g_string_append_c (text, '\n');
}

static void
visit (GtkWidget *widget, gpointer text)
{
  if (GTK_IS_LABEL (widget) && gtk_widget_get_visible (widget))
    describe (text, GTK_LABEL (widget));
  else if (GTK_IS_CONTAINER (widget) && gtk_widget_get_visible (widget))
    gtk_container_forall (GTK_CONTAINER (widget), visit, text);
}

static gboolean
write_controls (gpointer unused)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree gchar *path =
      g_build_filename (g_get_home_dir (), "controls", NULL);

  g_list_foreach (windows, (GFunc) visit, text);
  g_file_set_contents (path, text->str, -1, NULL);
  return G_SOURCE_CONTINUE;
}

/* Last of all, so that input is handled and the windows are laid out. */
void
gtk_module_init (gint *argc, gchar ***argv)
{
  g_unix_signal_add_full (G_PRIORITY_LOW, SIGUSR1, write_controls, NULL, NULL);
}
