/* The plug-in's entry points: arguments in, results or an error out. */
#include <locale.h>

#include "apply.h"
#include "dialog/dialog.h"
#include "errors.h"
#include "graph.h"
#include "last-values.h"
#include "options-text.h"
#include "procedures.h"

/* Less would not show even in 16 bits, so nobody can mean it. */
#define FAINTEST_ALPHA 1e-6

static void
query (void)
{
  /* GIMP keeps these texts for every language, and translates them itself. */
  (void) setlocale (LC_MESSAGES, "C");
  fill_graph_start_gegl ();
  fill_install_procedures ();
}

static const gchar *
string_of (const GimpParam *argument)
{
  return argument->data.d_string ? argument->data.d_string : "";
}

/* Python-Fu leaves the alpha of a colour that it got as a string unset. */
static GimpRGB
color_of (const GimpParam *argument)
{
  GimpRGB color = argument->data.d_color;

  if (!(color.a >= FAINTEST_ALPHA && color.a <= 1))
    color.a = 1;
  return color;
}

/* The numbers go by way of text, to be checked as any option is. */
static gboolean
read_simple_arguments (FillOptions *options, const GimpParam *arguments,
                       GError **error)
{
  GimpRGB color = color_of (&arguments[ARG_COLOR]);
  g_autofree gchar *connectivity =
      g_strdup_printf ("%d", arguments[ARG_CONNECTIVITY].data.d_int32);
  gchar threshold[G_ASCII_DTOSTR_BUF_SIZE];

  g_object_set (options, "x", arguments[ARG_X].data.d_int32, "y",
                arguments[ARG_Y].data.d_int32, "source", FILL_SOURCE_COLOR,
                NULL);
  fill_options_set_color (options, &color);
  g_ascii_dtostr (threshold, sizeof threshold,
                  arguments[ARG_THRESHOLD].data.d_float);
  return fill_options_set_text (options, "algorithm",
                                string_of (&arguments[ARG_ALGORITHM]), error)
         && fill_options_set_text (options, "threshold", threshold, error)
         && fill_options_set_text (options, "connectivity", connectivity,
                                   error);
}

static gboolean
read_full_arguments (FillOptions *options, const GimpParam *arguments,
                     GError **error)
{
  return fill_options_parse (options, string_of (&arguments[ARG_OPTIONS]),
                             error);
}

static gboolean
ask_user (FillScene *scene, FillOptions *options, GError **error)
{
  if (!gimp_display_name ())
    return FILL_INVALID (error, _ ("run-mode: GIMP has no display for the "
                                   "dialog; use RUN-NONINTERACTIVE"));
  if (!fill_dialog_run (scene, options))
    {
      g_set_error (error, SF_ERROR, SF_ERROR_CANCELLED,
                   _ ("The fill was cancelled"));
      return FALSE;
    }
  fill_last_values_store (scene, options);
  return fill_scene_refresh (scene, error);
}

/* The active layer stays so, because the next click is meant for its lines. */
static gboolean
apply_for_user (FillScene *scene, FillOptions *options, FillReport *report,
                GError **error)
{
  gint32 active = gimp_image_get_active_layer (scene->image);

  if (!fill_apply (scene, options, report, error))
    return FALSE;
  if (active != -1 && options->target == FILL_TARGET_NEW_LAYER)
    gimp_image_set_active_layer (scene->image, active);
  gimp_displays_flush ();
  return TRUE;
}

static gboolean
run_procedure (const gchar *name, gint count, const GimpParam *arguments,
               FillReport *report, GError **error)
{
  gboolean is_full = g_str_equal (name, FILL_FULL_PROCEDURE);
  gint mode = count > 0 ? arguments[ARG_RUN_MODE].data.d_int32
                        : GIMP_RUN_NONINTERACTIVE;
  gint needed = is_full ? N_FULL_ARGS : N_SIMPLE_ARGS;
  g_auto (FillScene) scene = { 0 };
  g_autoptr (FillOptions) options = NULL;

  if (mode < GIMP_RUN_INTERACTIVE || mode > GIMP_RUN_WITH_LAST_VALS)
    return FILL_INVALID (error, _ ("run-mode: %d is not valid; use 0, 1 or 2"),
                         mode);
  if (count < (mode == GIMP_RUN_NONINTERACTIVE ? needed : N_COMMON_ARGS))
    return FILL_INVALID (error, _ ("%s takes %d arguments, but got %d"), name,
                         needed, count);

  /* The full procedure's dialog starts from the options that it was given. */
  gboolean recalls = mode == GIMP_RUN_WITH_LAST_VALS
                     || (mode == GIMP_RUN_INTERACTIVE
                         && (!is_full || count < needed
                             || !*string_of (&arguments[ARG_OPTIONS])));

  if (!fill_scene_init (&scene, arguments[ARG_IMAGE].data.d_image,
                        arguments[ARG_DRAWABLE].data.d_drawable,
                        is_full && !recalls
                            ? arguments[ARG_REFERENCE].data.d_drawable
                            : FILL_NO_DRAWABLE,
                        error))
    return FALSE;
  options = recalls ? fill_last_values_recall (&scene) : fill_options_new ();
  if (!recalls
      && !(is_full ? read_full_arguments
                   : read_simple_arguments) (options, arguments, error))
    return FALSE;
  if (mode == GIMP_RUN_NONINTERACTIVE)
    return fill_apply (&scene, options, report, error);
  return (mode != GIMP_RUN_INTERACTIVE || ask_user (&scene, options, error))
         && apply_for_user (&scene, options, report, error);
}

static GimpParam
integer (GimpPDBArgType type, gint32 value)
{
  return (GimpParam){ type, { .d_int32 = value } };
}

static void
run (const gchar *name, gint count, const GimpParam *arguments, gint *n_results,
     GimpParam **results)
{
  static GimpParam values[6];
  /* Its message is sent after this function returns. */
  static GError *error;
  FillReport report;

  (void) setlocale (LC_ALL, "");
  fill_graph_start_gegl ();
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);

  *results = values;
  if (run_procedure (name, count, arguments, &report, &error))
    {
      values[0] = integer (GIMP_PDB_STATUS, GIMP_PDB_SUCCESS);
      values[1] = (GimpParam){ GIMP_PDB_FLOAT,
                               { .d_float = (gdouble) report.pixel_count } };
      values[2] = integer (GIMP_PDB_INT32, report.box.x);
      values[3] = integer (GIMP_PDB_INT32, report.box.y);
      values[4] = integer (GIMP_PDB_INT32, report.box.width);
      values[5] = integer (GIMP_PDB_INT32, report.box.height);
      *n_results = 6;
      return;
    }

  gboolean cancelled = g_error_matches (error, SF_ERROR, SF_ERROR_CANCELLED);

  values[0] = integer (GIMP_PDB_STATUS,
                       cancelled ? GIMP_PDB_CANCEL
                       : g_error_matches (error, SF_ERROR, SF_ERROR_INVALID)
                           ? GIMP_PDB_CALLING_ERROR
                           : GIMP_PDB_EXECUTION_ERROR);
  values[1] = (GimpParam){ GIMP_PDB_STRING, { .d_string = error->message } };
  *n_results = cancelled ? 1 : 2;
}

const GimpPlugInInfo PLUG_IN_INFO = { .query_proc = query, .run_proc = run };

MAIN ()
