#include "errors.h"

#include <string.h>

gboolean
cmd_vips_failed (const gchar *what, GError **error)
{
  g_autofree gchar *said = vips_error_buffer_copy ();

  g_set_error (error, CMD_VIPS_ERROR, 0, "%s (%.*s)", what,
               (gint) strcspn (said, "\n"), said);
  return FALSE;
}

/* g_printerr() would turn a name's accents into question marks under cron. */
void
cmd_tell (const gchar *name, const gchar *message)
{
  (void) fprintf (stderr, "spanfill: %s%s%s\n", name ? name : "",
                  name ? ": " : "", message);
}
