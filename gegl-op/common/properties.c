#include "properties.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

/* A property's id is its offset, so the accessors need no table. */
void
spanfill_property_install (GObjectClass *klass, gsize offset, GParamSpec *pspec)
{
  g_object_class_install_property (klass, offset, pspec);
}

void
spanfill_property_set (GObject *object, guint id, const GValue *value,
                       GParamSpec *pspec)
{
  gpointer field = G_STRUCT_MEMBER_P (object, id);

  if (G_VALUE_HOLDS_INT (value))
    *(gint *) field = g_value_get_int (value);
  else if (G_VALUE_HOLDS_ENUM (value))
    *(gint *) field = g_value_get_enum (value);
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    *(gboolean *) field = g_value_get_boolean (value);
  else if (G_VALUE_HOLDS_DOUBLE (value))
    *(gdouble *) field = g_value_get_double (value);
  else if (G_VALUE_HOLDS_STRING (value))
    {
      g_free (*(gchar **) field);
      *(gchar **) field = g_strdup (
          g_value_get_string (value) ? g_value_get_string (value) : "");
    }
  else if (!*(GObject **) field)
    {
      /* GObject hands one and the same default to every instance. */
      GeglColor *color = g_value_get_object (value);

      *(GeglColor **) field =
          color ? gegl_color_duplicate (color) : gegl_color_new ("black");
    }
  else if (g_value_get_object (value))
    g_set_object ((GObject **) field, g_value_get_object (value));
}

void
spanfill_property_get (GObject *object, guint id, GValue *value,
                       GParamSpec *pspec)
{
  gpointer field = G_STRUCT_MEMBER_P (object, id);

  if (G_VALUE_HOLDS_INT (value))
    g_value_set_int (value, *(gint *) field);
  else if (G_VALUE_HOLDS_ENUM (value))
    g_value_set_enum (value, *(gint *) field);
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_value_set_boolean (value, *(gboolean *) field);
  else if (G_VALUE_HOLDS_DOUBLE (value))
    g_value_set_double (value, *(gdouble *) field);
  else if (G_VALUE_HOLDS_STRING (value))
    g_value_set_string (value, *(gchar **) field);
  else
    g_value_set_object (value, *(GObject **) field);
}

void
spanfill_properties_clear (GObject *object)
{
  guint count;
  g_autofree GParamSpec **pspecs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (object), &count);

  for (guint i = 0; i < count; i++)
    {
      gpointer *field = G_STRUCT_MEMBER_P (object, pspecs[i]->param_id);

      if (pspecs[i]->value_type == G_TYPE_STRING)
        g_clear_pointer (field, g_free);
      else if (pspecs[i]->value_type == GEGL_TYPE_COLOR)
        g_clear_pointer (field, g_object_unref);
    }
}

GParamSpec *
spanfill_number_spec (const gchar *name, const gchar *label, const gchar *help,
                      gdouble initial, gdouble slider_end, gdouble maximum)
{
  GParamSpec *pspec =
      gegl_param_spec_double (name, label, help, 0, maximum, initial, 0,
                              slider_end, 1, SPANFILL_PROPERTY_FLAGS);
  gdouble step = maximum > 1 ? 1 : 0.01;

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (pspec), step,
                                    10 * step);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (pspec),
                                     maximum > 1 ? 1 : 2);
  return pspec;
}

GType
spanfill_enum_get_type (const gchar *name, GEnumValue *values)
{
  if (g_type_from_name (name))
    return g_type_from_name (name);
  for (GEnumValue *value = values; value->value_name; value++)
    value->value_name = _ (value->value_name);
  return g_enum_register_static (name, values);
}

GParamSpec *
spanfill_walls_spec (void)
{
  return g_param_spec_string (
      "walls", _ ("Walls"),
      _ ("Lines that divide like ink and are not seen, written "
         "x,y,x,y;x,y,x,y"),
      "", SPANFILL_PROPERTY_FLAGS);
}
