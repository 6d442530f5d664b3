/* The spanfill command. */
#include <locale.h>
#include <signal.h>

#include "batch.h"
#include "errors.h"
#include "graph.h"
#include "places.h"

enum
{
  EXIT_DONE,
  EXIT_FILE_FAILED,
  EXIT_WRONG_CALL,
};

static void
ignore (const gchar *domain, GLogLevelFlags level, const gchar *message,
        gpointer data)
{
}

static gboolean
start_libraries (const gchar *program, GError **error)
{
  /* Our five formats are built into libvips. Its modules for others would
   * double the time that a small file takes, so it is not to find them. */
  g_setenv ("VIPSHOME", "/nonexistent", TRUE);
  /* babl would otherwise spend longer on choosing conversions than on them. */
  g_setenv ("BABL_PATH_LENGTH", "1", FALSE);
  fill_graph_prepare_gegl ();
  fill_graph_start_gegl ();
  /* GEGL is never shut down, and would leave a swap file behind. */
  g_object_set (gegl_config (), "tile-cache-size", (guint64) G_MAXINT64, NULL);
  if (VIPS_INIT (program))
    return cmd_vips_failed ("libvips", error);
  /* Its warnings name no file, and the ones that matter are errors to us. */
  g_log_set_handler ("VIPS", G_LOG_LEVEL_WARNING, ignore, NULL);
  vips_cache_set_max (0);
  /* Its coders use one thread anyway, and the other cores have other files. */
  vips_concurrency_set (1);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_auto (CmdCall) call = { 0 };

  (void) setlocale (LC_ALL, "");
  /* A file past the user's quota is to fail as on a full disk. */
  (void) signal (SIGXFSZ, SIG_IGN);

  g_autoptr (GPtrArray) places =
      start_libraries (argv[0], &error) && cmd_call_read (&call, argv, &error)
          ? cmd_places_plan (&call, &error)
          : NULL;

  if (places)
    return cmd_batch_run (&call, places) ? EXIT_DONE : EXIT_FILE_FAILED;
  cmd_tell (NULL, error->message);
  return EXIT_WRONG_CALL;
}
