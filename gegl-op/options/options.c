#include "options.h"

GParamSpec **
fill_options_list (gpointer options, guint *count)
{
  return g_object_class_list_properties (G_OBJECT_GET_CLASS (options), count);
}

void
fill_options_copy (gpointer from, GObject *to)
{
  guint count;
  g_autofree GParamSpec **pspecs = fill_options_list (from, &count);

  for (guint i = 0; i < count; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      if (!g_object_class_find_property (G_OBJECT_GET_CLASS (to),
                                         pspecs[i]->name))
        continue;
      g_object_get_property (G_OBJECT (from), pspecs[i]->name, &value);
      g_object_set_property (to, pspecs[i]->name, &value);
    }
}
