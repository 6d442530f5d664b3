#include "host/filter.h"

#include "host/errors.h"

const gboolean fill_host_has_filters = TRUE;

gboolean
fill_host_is_filtered (FillItem drawable)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);

  return filters && filters[0];
}

/* Returns FALSE if the installed operation is too old for one of them. */
static gboolean
copy_properties (GObject *options, const gchar *operation, GObject *config)
{
  guint count;
  g_autofree GParamSpec **ours =
      gegl_operation_list_properties (operation, &count);

  for (guint i = 0; i < count; i++)
    {
      const gchar *name = ours[i]->name;
      GParamSpec *theirs =
          g_object_class_find_property (G_OBJECT_GET_CLASS (config), name);
      g_auto (GValue) value = G_VALUE_INIT;

      if (!theirs)
        return FALSE;
      g_object_get_property (options, name, &value);
      if (!G_VALUE_HOLDS_ENUM (&value))
        {
          g_object_set_property (config, name, &value);
          continue;
        }

      /* GIMP takes an enum's value by its name. */
      const gchar *nick =
          g_enum_get_value (G_PARAM_SPEC_ENUM (ours[i])->enum_class,
                            g_value_get_enum (&value))
              ->value_nick;

      if (!gimp_choice_is_valid (gimp_param_spec_choice_get_choice (theirs),
                                 nick))
        return FALSE;
      g_object_set (config, name, nick, NULL);
    }
  return TRUE;
}

gboolean
fill_host_apply_filter (FillItem drawable, const gchar *operation,
                        gpointer options, FillItem aux, gboolean keep,
                        GError **error)
{
  GimpDrawableFilter *filter =
      gimp_drawable_filter_new (drawable, operation, NULL);

  if (!filter
      || !copy_properties (options, operation,
                           G_OBJECT (gimp_drawable_filter_get_config (filter))))
    {
      g_clear_pointer (&filter, gimp_drawable_filter_delete);
      return FILL_FAILED (error,
                          _ ("GIMP lacks this version of the operation %s; "
                             "install it, and start GIMP again"),
                          operation);
    }
  if (aux != FILL_NONE)
    gimp_drawable_filter_set_aux_input (filter, "aux", aux);
  if (keep)
    gimp_drawable_append_filter (drawable, filter);
  else
    gimp_drawable_merge_filter (drawable, filter);
  return !fill_host_call_failed ()
         || FILL_FAILED (error, "%s", fill_host_get_error ());
}

static void
read_properties (GObject *config, const gchar *operation, GObject *options)
{
  guint count;
  g_autofree GParamSpec **ours =
      gegl_operation_list_properties (operation, &count);

  for (guint i = 0; i < count; i++)
    {
      const gchar *name = ours[i]->name;
      g_auto (GValue) value = G_VALUE_INIT;

      g_object_get_property (config, name, &value);
      if (!G_IS_PARAM_SPEC_ENUM (ours[i]))
        {
          g_object_set_property (options, name, &value);
          continue;
        }

      const GEnumValue *choice = g_enum_get_value_by_nick (
          G_PARAM_SPEC_ENUM (ours[i])->enum_class, g_value_get_string (&value));

      if (choice)
        g_object_set (options, name, choice->value, NULL);
    }
}

gint
fill_host_find_filter (FillItem drawable, const gchar *operation,
                       gpointer options)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);

  for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
    {
      g_autofree gchar *name =
          gimp_drawable_filter_get_operation_name (*filter);

      if (g_strcmp0 (name, operation) == 0)
        {
          read_properties (G_OBJECT (gimp_drawable_filter_get_config (*filter)),
                           operation, options);
          return gimp_drawable_filter_get_id (*filter);
        }
    }
  return 0;
}

void
fill_host_remove_filter (FillItem drawable, gint id)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);

  for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
    if (gimp_drawable_filter_get_id (*filter) == id)
      gimp_drawable_filter_delete (*filter);
}
