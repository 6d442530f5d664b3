/* The procedures, as GIMP 3 installs and calls them. */
#include "host/errors.h"
#include "host/procedure.h"

#define N_COMMON 3
#define FLAGS G_PARAM_READWRITE

static const FillPlugIn *plug_in;
static gboolean is_query;

/* GimpImageProcedure would put values that it has saved in the place of an
 * interactive call's arguments, so this class takes them as they come. */
typedef GimpProcedure FillGimpProcedure;
typedef GimpProcedureClass FillGimpProcedureClass;
typedef GimpPlugIn FillGimpPlugIn;
typedef GimpPlugInClass FillGimpPlugInClass;

static GType fill_gimp_procedure_get_type (void);
static GType fill_gimp_plug_in_get_type (void);

G_DEFINE_TYPE (FillGimpProcedure, fill_gimp_procedure, GIMP_TYPE_PROCEDURE)
G_DEFINE_TYPE (FillGimpPlugIn, fill_gimp_plug_in, GIMP_TYPE_PLUG_IN)

static FillValue
read_value (const FillParameter *parameter, const GValue *value)
{
  switch (parameter->type)
    {
    case FILL_VALUE_INTEGER:
      return (FillValue){ .integer = g_value_get_int (value) };
    case FILL_VALUE_NUMBER:
      return (FillValue){ .number = g_value_get_double (value) };
    case FILL_VALUE_TEXT:
      return (FillValue){ .text = g_value_get_string (value)
                                      ? g_value_get_string (value)
                                      : "" };
    case FILL_VALUE_COLOR:
      return (FillValue){ .color = g_value_get_object (value) };
    default:
      return (FillValue){ .item = g_value_get_object (value) };
    }
}

static void
write_value (FillValueType type, FillValue from, GValue *value)
{
  if (type == FILL_VALUE_INTEGER)
    g_value_set_int (value, from.integer);
  else if (type == FILL_VALUE_NUMBER)
    g_value_set_double (value, from.number);
  else if (type == FILL_VALUE_TEXT)
    g_value_set_string (value, from.text);
  else
    g_value_set_object (value, from.item);
}

static gboolean
call_procedure (const FillProcedure *procedure, const GimpValueArray *given,
                FillCall *call, GError **error)
{
  static FillValue arguments[FILL_MAX_VALUES];
  GObject **drawables = g_value_get_boxed (gimp_value_array_index (given, 2));
  gsize count = drawables ? gimp_core_object_array_get_length (drawables) : 0;

  if (count != 1)
    return FILL_INVALID (
        error, _ ("drawables: give one layer, mask or channel, and not %d"),
        (gint) count);
  for (gint i = 0; i < fill_parameters_count (procedure->arguments); i++)
    arguments[i] = read_value (&procedure->arguments[i],
                               gimp_value_array_index (given, N_COMMON + i));
  *call = (FillCall){ .mode = GIMP_VALUES_GET_ENUM (given, 0),
                      .image = GIMP_VALUES_GET_IMAGE (given, 1),
                      .drawable = drawables[0],
                      .arguments = arguments };
  return procedure->run (call, error);
}

static GimpValueArray *
run (GimpProcedure *self, const GimpValueArray *arguments)
{
  const FillProcedure *procedure =
      fill_plug_in_find (plug_in, gimp_procedure_get_name (self));
  FillCall call = { 0 };
  GError *error = NULL;

  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (self),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);

  gboolean done = call_procedure (procedure, arguments, &call, &error);
  GimpValueArray *values = gimp_procedure_new_return_values (
      self, fill_error_get_status (error), error);

  for (gint i = 0; done && i < fill_parameters_count (procedure->results); i++)
    write_value (procedure->results[i].type, call.results[i],
                 gimp_value_array_index (values, 1 + i));
  return values;
}

static void
fill_gimp_procedure_init (FillGimpProcedure *self)
{
}

static void
fill_gimp_procedure_class_init (FillGimpProcedureClass *klass)
{
  klass->run = run;
}

/* Numbers have no range here, so that our own errors can name it. */
static void
add_parameter (GimpProcedure *self, const FillParameter *parameter,
               gboolean is_result)
{
  const gchar *name = parameter->name, *help = parameter->help;
  FillValue initial = parameter->initial;

  switch (parameter->type)
    {
    case FILL_VALUE_INTEGER:
      (is_result ? gimp_procedure_add_int_return_value
                 : gimp_procedure_add_int_argument) (
          self, name, name, help, G_MININT, G_MAXINT, initial.integer, FLAGS);
      break;
    case FILL_VALUE_NUMBER:
      (is_result ? gimp_procedure_add_double_return_value
                 : gimp_procedure_add_double_argument) (
          self, name, name, help, -G_MAXDOUBLE, G_MAXDOUBLE, initial.number,
          FLAGS);
      break;
    case FILL_VALUE_TEXT:
      (is_result ? gimp_procedure_add_string_return_value
                 : gimp_procedure_add_string_argument) (
          self, name, name, help, initial.text ? initial.text : "", FLAGS);
      break;
    case FILL_VALUE_COLOR:
      gimp_procedure_add_color_from_string_argument (self, name, name, help,
                                                     TRUE, "black", FLAGS);
      break;
    case FILL_VALUE_DRAWABLE:
      gimp_procedure_add_drawable_argument (self, name, name, help, TRUE,
                                            FLAGS);
      break;
    case FILL_VALUE_LAYER:
      gimp_procedure_add_layer_return_value (self, name, name, help, TRUE,
                                             FLAGS);
      break;
    }
}

static void
describe (GimpProcedure *self, const FillProcedure *procedure)
{
  g_autofree gchar *help = procedure->make_help ();

  gimp_procedure_set_documentation (self, _ (procedure->blurb), help, NULL);
  gimp_procedure_set_attribution (self, FILL_AUTHORS, FILL_COPYRIGHT,
                                  FILL_YEAR);
  gimp_procedure_set_image_types (self, FILL_IMAGE_TYPES);
  gimp_procedure_set_sensitivity_mask (self, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  if (!procedure->menu_label)
    return;
  gimp_procedure_set_menu_label (self, _ (procedure->menu_label));
  gimp_procedure_add_menu_path (self, FILL_MENU);
}

static GimpProcedure *
create_procedure (GimpPlugIn *gimp_plug_in, const gchar *name)
{
  const FillProcedure *procedure = fill_plug_in_find (plug_in, name);

  if (!procedure)
    return NULL;
  plug_in->start ();

  GimpProcedure *self = g_object_new (
      fill_gimp_procedure_get_type (), "plug-in", gimp_plug_in, "name", name,
      "procedure-type", GIMP_PDB_PROC_TYPE_PLUGIN, NULL);

  gimp_procedure_add_enum_argument (self, "run-mode", "run-mode",
                                    "The run mode", GIMP_TYPE_RUN_MODE,
                                    GIMP_RUN_NONINTERACTIVE, FLAGS);
  gimp_procedure_add_image_argument (self, "image", "image", "The image", FALSE,
                                     FLAGS);
  gimp_procedure_add_core_object_array_argument (
      self, "drawables", "drawables", procedure->drawable_help,
      GIMP_TYPE_DRAWABLE, FLAGS | GIMP_PARAM_NO_VALIDATE);
  for (gint i = 0; i < fill_parameters_count (procedure->arguments); i++)
    add_parameter (self, &procedure->arguments[i], FALSE);
  for (gint i = 0; i < fill_parameters_count (procedure->results); i++)
    add_parameter (self, &procedure->results[i], TRUE);
  if (is_query)
    describe (self, procedure);
  return self;
}

static GList *
query_procedures (GimpPlugIn *gimp_plug_in)
{
  GList *names = NULL;

  is_query = TRUE;
  for (gint i = 0; plug_in->procedures[i]; i++)
    names = g_list_append (names, g_strdup (plug_in->procedures[i]->name));
  return names;
}

/* The catalogues are the operation's, and not in the plug-in's folder. */
static gboolean
set_i18n (GimpPlugIn *gimp_plug_in, const gchar *name, gchar **domain,
          gchar **folder)
{
  return FALSE;
}

static void
fill_gimp_plug_in_init (FillGimpPlugIn *self)
{
}

static void
fill_gimp_plug_in_class_init (FillGimpPlugInClass *klass)
{
  klass->query_procedures = query_procedures;
  klass->create_procedure = create_procedure;
  klass->set_i18n = set_i18n;
}

int
fill_host_main (const FillPlugIn *ours, int argc, char **argv)
{
  /* Most fills convert only a colour here, and searching for the best way would
   * take longer than all the rest. babl looks deeper if it must. */
  g_setenv ("BABL_PATH_LENGTH", "1", FALSE);
  plug_in = ours;
  return gimp_main (fill_gimp_plug_in_get_type (), argc, argv);
}
