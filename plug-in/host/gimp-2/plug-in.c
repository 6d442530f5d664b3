/* The procedures, as GIMP 2.10 installs and calls them. */
#include <locale.h>

#include "colors.h"
#include "common/translations.h"
#include "host/errors.h"
#include "host/procedure.h"

#define N_COMMON 3

/* Less would not show even in 16 bits, so nobody can mean it. */
#define FAINTEST_ALPHA 1e-6

static const FillPlugIn *plug_in;

static const GimpPDBArgType pdb_types[] = {
  [FILL_VALUE_INTEGER] = GIMP_PDB_INT32,
  [FILL_VALUE_NUMBER] = GIMP_PDB_FLOAT,
  [FILL_VALUE_TEXT] = GIMP_PDB_STRING,
  [FILL_VALUE_COLOR] = GIMP_PDB_COLOR,
  [FILL_VALUE_DRAWABLE] = GIMP_PDB_DRAWABLE,
  [FILL_VALUE_LAYER] = GIMP_PDB_LAYER,
};

static gint
define (const FillParameter *parameters, GimpParamDef *definitions)
{
  gint count = fill_parameters_count (parameters);

  for (gint i = 0; i < count; i++)
    definitions[i] = (GimpParamDef){ pdb_types[parameters[i].type],
                                     (gchar *) parameters[i].name,
                                     (gchar *) parameters[i].help };
  return count;
}

static void
install (const FillProcedure *procedure)
{
  GimpParamDef results[FILL_MAX_VALUES];
  GimpParamDef arguments[N_COMMON + FILL_MAX_VALUES] = {
    { GIMP_PDB_INT32, "run-mode",
      "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), "
      "RUN-WITH-LAST-VALS (2) }" },
    { GIMP_PDB_IMAGE, "image", "The image" },
    { GIMP_PDB_DRAWABLE, "drawable", (gchar *) procedure->drawable_help },
  };
  gint n_arguments = define (procedure->arguments, arguments + N_COMMON),
       n_results = define (procedure->results, results);
  g_autofree gchar *help = procedure->make_help ();

  gimp_install_procedure (procedure->name, procedure->blurb, help, FILL_AUTHORS,
                          FILL_COPYRIGHT, FILL_YEAR, procedure->menu_label,
                          FILL_IMAGE_TYPES, GIMP_PLUGIN, N_COMMON + n_arguments,
                          n_results, arguments, n_results ? results : NULL);
  if (procedure->menu_label)
    gimp_plugin_menu_register (procedure->name, FILL_MENU);
}

static void
query (void)
{
  /* GIMP keeps these texts for every language, and translates them itself. */
  (void) setlocale (LC_MESSAGES, "C");
  plug_in->start ();
  gimp_plugin_domain_register (GETTEXT_PACKAGE, spanfill_bind_translations ());
  for (gint i = 0; plug_in->procedures[i]; i++)
    install (plug_in->procedures[i]);
}

static FillValue
read_value (FillValueType type, const GimpParamData *data)
{
  GimpRGB rgb;

  switch (type)
    {
    case FILL_VALUE_NUMBER:
      return (FillValue){ .number = data->d_float };
    case FILL_VALUE_TEXT:
      return (FillValue){ .text = data->d_string ? data->d_string : "" };
    case FILL_VALUE_COLOR:
      /* Python-Fu leaves the alpha unset if it got the colour as a string. */
      rgb = data->d_color;
      if (!(rgb.a >= FAINTEST_ALPHA && rgb.a <= 1))
        rgb.a = 1;
      return (FillValue){ .color = fill_color_from_rgb (&rgb) };
    default:
      return (FillValue){ .integer = data->d_int32 };
    }
}

static GimpParam
write_value (FillValueType type, FillValue value)
{
  GimpParam result = { .type = pdb_types[type] };

  if (type == FILL_VALUE_NUMBER)
    result.data.d_float = value.number;
  else if (type == FILL_VALUE_TEXT)
    result.data.d_string = (gchar *) value.text;
  else
    result.data.d_int32 = value.integer;
  return result;
}

/* GIMP checks neither the run mode nor the number of arguments. */
static gboolean
call_procedure (const FillProcedure *procedure, gint count,
                const GimpParam *given, FillCall *call, GError **error)
{
  static FillValue arguments[FILL_MAX_VALUES];
  gint mode = count > 0 ? given[0].data.d_int32 : GIMP_RUN_NONINTERACTIVE;
  gint needed = N_COMMON + fill_parameters_count (procedure->arguments);

  if (mode < GIMP_RUN_INTERACTIVE || mode > GIMP_RUN_WITH_LAST_VALS)
    return FILL_INVALID (error, _ ("run-mode: %d is not valid; use 0, 1 or 2"),
                         mode);
  if (count < (mode == GIMP_RUN_NONINTERACTIVE ? needed : N_COMMON))
    return FILL_INVALID (error, _ ("%s takes %d arguments, but got %d"),
                         procedure->name, needed, count);
  for (gint i = 0; count >= needed && i < needed - N_COMMON; i++)
    arguments[i] =
        read_value (procedure->arguments[i].type, &given[N_COMMON + i].data);
  *call = (FillCall){ .mode = mode,
                      .image = given[1].data.d_image,
                      .drawable = given[2].data.d_drawable,
                      .arguments = count >= needed ? arguments : NULL };
  return procedure->run (call, error);
}

static void
run (const gchar *name, gint count, const GimpParam *arguments, gint *n_results,
     GimpParam **results)
{
  /* These are sent after this function returns. */
  static GimpParam values[1 + FILL_MAX_VALUES];
  static GError *error;
  const FillProcedure *procedure = fill_plug_in_find (plug_in, name);
  FillCall call = { 0 };

  (void) setlocale (LC_ALL, "");
  plug_in->start ();
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  call_procedure (procedure, count, arguments, &call, &error);

  GimpPDBStatusType status = fill_error_get_status (error);

  *results = values;
  *n_results = 1;
  values[0] = (GimpParam){ GIMP_PDB_STATUS, { .d_status = status } };
  if (!error)
    for (gint i = 0; i < fill_parameters_count (procedure->results); i++)
      values[(*n_results)++] =
          write_value (procedure->results[i].type, call.results[i]);
  else if (status != GIMP_PDB_CANCEL)
    values[(*n_results)++] =
        write_value (FILL_VALUE_TEXT, (FillValue){ .text = error->message });
}

int
fill_host_main (const FillPlugIn *ours, int argc, char **argv)
{
  static const GimpPlugInInfo info = { .query_proc = query, .run_proc = run };

  /* Halves the search for each conversion. babl looks deeper if it must. */
  g_setenv ("BABL_PATH_LENGTH", "2", FALSE);
  plug_in = ours;
  return gimp_main (&info, argc, argv);
}
