#include "rc.h"

#define VERSION 1

GKeyFile *
fill_rc_read (const gchar *name)
{
  g_autofree gchar *path = fill_host_get_rc_path (name);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  return g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL)
                 && g_key_file_get_integer (file, FILL_RC_GROUP, "version",
                                            NULL)
                        == VERSION
             ? g_steal_pointer (&file)
             : g_key_file_new ();
}

gboolean
fill_rc_write (const gchar *name, GKeyFile *file, GError **error)
{
  g_autofree gchar *path = fill_host_get_rc_path (name);

  g_key_file_set_integer (file, FILL_RC_GROUP, "version", VERSION);
  return g_key_file_save_to_file (file, path, error);
}
