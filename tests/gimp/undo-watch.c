/* Loaded into the plug-in ahead of libgimp, which still does the work. Whenever
 * undo is frozen, it prints whether GIMP could be offering a Cancel button. If
 * the file that KILL_IF_THERE names exists, it kills the plug-in just before.
 */
#include <dlfcn.h>
#include <libgimp/gimp.h>
#include <signal.h>

#if GIMP_MAJOR_VERSION == 2
typedef gint32 Image;
#else
typedef GimpImage *Image;
#endif

#define REAL(function, ...)                                                    \
  ((gboolean (*) (__VA_ARGS__)) dlsym (RTLD_NEXT, #function))

static gboolean has_progress;

gboolean
gimp_progress_init (const gchar *message)
{
  has_progress = TRUE;
  return REAL (gimp_progress_init, const gchar *) (message);
}

gboolean
gimp_progress_update (gdouble fraction)
{
  has_progress = TRUE;
  return REAL (gimp_progress_update, gdouble) (fraction);
}

gboolean
gimp_progress_end (void)
{
  has_progress = FALSE;
  return REAL (gimp_progress_end, void) ();
}

gboolean
gimp_image_undo_freeze (Image image)
{
  g_printerr ("frozen %s Cancel\n", has_progress ? "with" : "without");
  if (g_file_test (g_getenv ("KILL_IF_THERE"), G_FILE_TEST_EXISTS))
    (void) raise (SIGKILL);
  return REAL (gimp_image_undo_freeze, Image) (image);
}
