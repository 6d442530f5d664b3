#include "host/filter.h"

const gboolean fill_host_has_filters = FALSE;

gboolean
fill_host_is_filtered (FillItem drawable)
{
  g_return_val_if_reached (FALSE);
}

gboolean
fill_host_merge_filter (FillItem drawable, const gchar *operation,
                        const gchar *title, gpointer options)
{
  g_return_val_if_reached (FALSE);
}

gboolean
fill_host_keep_filter (FillItem drawable, const gchar *operation,
                       const gchar *title, gpointer options, gint old,
                       GError **error)
{
  g_return_val_if_reached (FALSE);
}

gint
fill_host_find_filter (FillItem drawable, const gchar *operation,
                       gpointer options)
{
  return 0;
}

void
fill_host_remove_filter (FillItem drawable, gint id)
{
  g_return_if_reached ();
}
