#include "host/filter.h"

#include "common/host.h"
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
      if (!g_object_class_find_property (G_OBJECT_GET_CLASS (options), name))
        continue;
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

/* NULL if GIMP lacks the operation. */
static GimpDrawableFilter *
new_filter (FillItem drawable, const gchar *operation, const gchar *name,
            gpointer options)
{
  GimpDrawableFilter *filter =
      gimp_drawable_filter_new (drawable, operation, name);

  if (filter
      && !copy_properties (options, operation,
                           G_OBJECT (gimp_drawable_filter_get_config (filter))))
    g_clear_pointer (&filter, gimp_drawable_filter_delete);
  return filter;
}

gboolean
fill_host_merge_filter (FillItem drawable, const gchar *operation,
                        const gchar *title, gpointer options)
{
  GimpDrawableFilter *filter = new_filter (drawable, operation, title, options);

  if (filter)
    gimp_drawable_merge_filter (drawable, filter);
  return filter && !fill_host_call_failed ();
}

static GimpDrawableFilter *
find_by_id (FillItem drawable, gint id)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);

  for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
    if (gimp_drawable_filter_get_id (*filter) == id)
      return *filter;
  return NULL;
}

/* GIMP shows this name when it opens the file without Spanfill. */
static gchar *
choose_name (const gchar *title, GimpDrawableFilter *old)
{
  g_autofree gchar *name = old ? gimp_drawable_filter_get_name (old) : NULL;

  return name && !g_str_equal (name, title)
             ? g_steal_pointer (&name)
             : g_strdup_printf ("%s (Spanfill)", title);
}

static gboolean
fail_for_operation (const gchar *operation, GError **error)
{
  g_autofree gchar *version = gimp_version ();

  /* The AppImage's start script sets this for GIMP and all that it starts. */
  if (g_getenv ("APPDIR") && g_str_has_prefix (version, "3.0."))
    return FILL_FAILED (
        error, _ ("target=filter does not work in the AppImage of GIMP 3.0, "
                  "which loads no operations but its own"));
  return FILL_FAILED (error,
                      _ ("GIMP lacks this version of the operation %s; "
                         "install it, and start GIMP again"),
                      operation);
}

/* GIMP 3.0 can neither move a filter for us nor undo a change to one. */
static void
tell_of_new_place (FillItem drawable, GimpDrawableFilter *old,
                   const gchar *name)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);
  g_autofree gchar *message = g_strdup_printf (
      _ ("The filter \"%s\" is now above the layer's other filters. The "
         "layer's fx button can move it back"),
      name);

  if (filters[0] != old)
    gimp_message (message);
}

gboolean
fill_host_keep_filter (FillItem drawable, const gchar *operation,
                       const gchar *title, gpointer options, gint old_id,
                       GError **error)
{
  GimpDrawableFilter *old = find_by_id (drawable, old_id);
  g_autofree gchar *name = choose_name (title, old);
  GimpDrawableFilter *filter = new_filter (drawable, operation, name, options);

  if (!filter)
    return fail_for_operation (operation, error);
  g_object_set (gimp_drawable_filter_get_config (filter),
                SPANFILL_FOLLOW_TRANSLATE, TRUE, NULL);
  if (old)
    {
      gimp_drawable_filter_set_opacity (filter,
                                        gimp_drawable_filter_get_opacity (old));
      gimp_drawable_filter_set_blend_mode (
          filter, gimp_drawable_filter_get_blend_mode (old));
      tell_of_new_place (drawable, old, name);
    }
  gimp_drawable_append_filter (drawable, filter);
  if (old && !fill_host_call_failed ())
    gimp_drawable_filter_set_visible (filter,
                                      gimp_drawable_filter_get_visible (old));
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

      if (!g_object_class_find_property (G_OBJECT_GET_CLASS (options), name))
        continue;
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
  GimpDrawableFilter *filter = find_by_id (drawable, id);

  if (filter)
    gimp_drawable_filter_delete (filter);
}
