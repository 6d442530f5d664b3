#include "tools.h"

#include <glib/gi18n-lib.h>

static void
choose (gpointer combo, gint tool)
{
  gimp_int_combo_box_set_active (combo, tool);
}

GtkWidget *
fill_tools_add (FillWindow *window, const FillToolInfo *tools, gint count,
                const gchar *help)
{
  GtkWidget *combo = g_object_new (GIMP_TYPE_INT_COMBO_BOX, NULL);

  for (gint i = 0; i < count; i++)
    {
      g_autofree gchar *label =
          fill_label_with_key (_ (tools[i].label), tools[i].key);

      gimp_int_combo_box_append (GIMP_INT_COMBO_BOX (combo),
                                 GIMP_INT_STORE_VALUE, i, GIMP_INT_STORE_LABEL,
                                 label, -1);
      fill_window_add_key (window, tools[i].key, choose, combo, i);
    }
  choose (combo, 0);
  fill_controls_add_row (window->controls, window->below, "tool", _ ("Mouse"),
                         help, combo);
  return combo;
}
