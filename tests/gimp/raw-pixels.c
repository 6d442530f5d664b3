/* A plug-in for the tests. It moves a drawable's bytes to and from a file,
 * with no conversion, at any precision. It also passes a colour with any alpha,
 * as Python-Fu may and Script-Fu cannot. */
#include <libgimp/gimp.h>

static void
query (void)
{
  static const GimpParamDef arguments[] = {
    { GIMP_PDB_DRAWABLE, "drawable", "The drawable" },
    { GIMP_PDB_STRING, "path", "The file, or the alpha" },
  };
  static const gchar *const names[] = { "test-get-pixels", "test-set-pixels",
                                        "test-fill-with-alpha" };

  for (gint i = 0; i < 3; i++)
    gimp_install_procedure (names[i], "For tests", "", "", "", "", NULL, NULL,
                            GIMP_PLUGIN, 2, 0, arguments, NULL);
}

static gboolean
transfer (gint32 drawable, const gchar *path, gboolean gets)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl *format = gegl_buffer_get_format (buffer);
  gsize size = (gsize) gegl_buffer_get_width (buffer)
               * gegl_buffer_get_height (buffer)
               * babl_format_get_bytes_per_pixel (format),
        length;
  g_autofree gchar *bytes = gets ? g_malloc (size) : NULL;

  if (gets)
    {
      gegl_buffer_get (buffer, NULL, 1, format, bytes, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      return g_file_set_contents_full (path, bytes, (gssize) size,
                                       G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    }
  if (!g_file_get_contents (path, &bytes, &length, NULL) || length != size)
    return FALSE;
  gegl_buffer_set (buffer, NULL, 0, format, bytes, GEGL_AUTO_ROWSTRIDE);
  gegl_buffer_flush (buffer);
  return gimp_drawable_update (drawable, 0, 0, gegl_buffer_get_width (buffer),
                               gegl_buffer_get_height (buffer));
}

/* Paints red from the top left corner. */
static gboolean
fill_with_alpha (gint32 drawable, const gchar *alpha)
{
  GimpRGB red = { 1, 0, 0, g_ascii_strtod (alpha, NULL) };
  gint count;

  return gimp_run_procedure ("plug-in-flood-fill", &count, GIMP_PDB_INT32,
                             GIMP_RUN_NONINTERACTIVE, GIMP_PDB_IMAGE,
                             gimp_item_get_image (drawable), GIMP_PDB_DRAWABLE,
                             drawable, GIMP_PDB_INT32, 0, GIMP_PDB_INT32, 0,
                             GIMP_PDB_COLOR, &red, GIMP_PDB_STRING, "auto",
                             GIMP_PDB_FLOAT, 15.0, GIMP_PDB_INT32, 4,
                             GIMP_PDB_END)
             ->data.d_status
         == GIMP_PDB_SUCCESS;
}

static void
run (const gchar *name, gint count, const GimpParam *arguments, gint *n_results,
     GimpParam **results)
{
  static GimpParam status = { .type = GIMP_PDB_STATUS };

  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
  g_setenv ("GEGL_PATH", "", TRUE);
  gegl_init (NULL, NULL);
  status.data.d_status =
      (g_str_equal (name, "test-fill-with-alpha")
           ? fill_with_alpha (arguments[0].data.d_drawable,
                              arguments[1].data.d_string)
           : transfer (arguments[0].data.d_drawable, arguments[1].data.d_string,
                       g_str_equal (name, "test-get-pixels")))
          ? GIMP_PDB_SUCCESS
          : GIMP_PDB_EXECUTION_ERROR;
  *n_results = 1;
  *results = &status;
}

const GimpPlugInInfo PLUG_IN_INFO = { .query_proc = query, .run_proc = run };

MAIN ()
