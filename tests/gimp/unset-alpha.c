/* A plug-in for the tests in GIMP 2.10. It passes a colour with any alpha, as
 * Python-Fu may and Script-Fu cannot. */
#include <libgimp/gimp.h>

static void
query (void)
{
  static const GimpParamDef arguments[] = {
    { GIMP_PDB_DRAWABLE, "drawable", "Painted red from its top left corner" },
    { GIMP_PDB_STRING, "alpha", "Any number" },
  };

  gimp_install_procedure ("test-fill-with-alpha", "For tests", "", "", "", "",
                          NULL, NULL, GIMP_PLUGIN, 2, 0, arguments, NULL);
}

static void
run (const gchar *name, gint count, const GimpParam *arguments, gint *n_results,
     GimpParam **results)
{
  gint32 drawable = arguments[0].data.d_drawable;
  GimpRGB red = { 1, 0, 0, g_ascii_strtod (arguments[1].data.d_string, NULL) };

  *results = gimp_run_procedure (
      "plug-in-flood-fill", n_results, GIMP_PDB_INT32, GIMP_RUN_NONINTERACTIVE,
      GIMP_PDB_IMAGE, gimp_item_get_image (drawable), GIMP_PDB_DRAWABLE,
      drawable, GIMP_PDB_INT32, 0, GIMP_PDB_INT32, 0, GIMP_PDB_COLOR, &red,
      GIMP_PDB_STRING, "auto", GIMP_PDB_FLOAT, 15.0, GIMP_PDB_INT32, 4,
      GIMP_PDB_END);
  *n_results = 1;
}

const GimpPlugInInfo PLUG_IN_INFO = { .query_proc = query, .run_proc = run };

MAIN ()
