/* A plug-in for the tests. It moves a drawable's bytes to and from a file,
 * with no conversion, at any precision. */
#include "host/errors.h"
#include "host/procedure.h"

static gsize
count_bytes (GeglBuffer *buffer)
{
  return (gsize) gegl_buffer_get_width (buffer)
         * gegl_buffer_get_height (buffer)
         * babl_format_get_bytes_per_pixel (gegl_buffer_get_format (buffer));
}

static gboolean
get_pixels (FillCall *call, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (call->drawable);
  g_autofree gchar *bytes = g_malloc (count_bytes (buffer));

  gegl_buffer_get (buffer, NULL, 1, NULL, bytes, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  return g_file_set_contents (call->arguments[0].text, bytes,
                              (gssize) count_bytes (buffer), error);
}

static gboolean
set_pixels (FillCall *call, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (call->drawable);
  g_autofree gchar *bytes = NULL;
  gsize length;

  if (!g_file_get_contents (call->arguments[0].text, &bytes, &length, error))
    return FALSE;
  if (length != count_bytes (buffer))
    return FILL_FAILED (error, "The file has the wrong size");
  gegl_buffer_set (buffer, NULL, 0, NULL, bytes, GEGL_AUTO_ROWSTRIDE);
  gegl_buffer_flush (buffer);
  return gimp_drawable_update (call->drawable, 0, 0,
                               gegl_buffer_get_width (buffer),
                               gegl_buffer_get_height (buffer));
}

static gchar *
make_help (void)
{
  return g_strdup ("For tests");
}

static void
start (void)
{
  gegl_init (NULL, NULL);
}

int
main (int argc, char **argv)
{
  FillProcedure get = { .name = "test-get-pixels",
                        .blurb = "For tests",
                        .make_help = make_help,
                        .drawable_help = "The drawable",
                        .arguments = { { FILL_VALUE_TEXT, "path", "A file" } },
                        .run = get_pixels };
  FillProcedure set = get;
  const FillProcedure *procedures[] = { &get, &set, NULL };

  set.name = "test-set-pixels";
  set.run = set_pixels;
  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
  g_setenv ("GEGL_PATH", "", TRUE);
  return fill_host_main (&(FillPlugIn){ start, procedures }, argc, argv);
}
