#include "size.h"

#define FILE_NAME "spanfill-windowsrc"
#define GROUP "Spanfill"
#define VERSION 1
#define MAX_SIDE 16384

static GKeyFile *
read_file (void)
{
  g_autofree gchar *path = fill_host_get_rc_path (FILE_NAME);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  return g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL)
                 && g_key_file_get_integer (file, GROUP, "version", NULL)
                        == VERSION
             ? g_steal_pointer (&file)
             : g_key_file_new ();
}

void
fill_size_recall (GtkWindow *window, gint width, gint height)
{
  g_autoptr (GKeyFile) file = read_file ();
  gsize count = 0;
  g_autofree gint *size = g_key_file_get_integer_list (
      file, GROUP, gtk_window_get_role (window), &count, NULL);

  gtk_window_set_default_size (
      window, count == 2 ? CLAMP (size[0], 1, MAX_SIDE) : width,
      count == 2 ? CLAMP (size[1], 1, MAX_SIDE) : height);
}

/* A size that cannot be saved is not worth a message. */
void
fill_size_store (GtkWindow *window)
{
  g_autofree gchar *path = fill_host_get_rc_path (FILE_NAME);
  g_autoptr (GKeyFile) file = read_file ();
  gint size[2];

  gtk_window_get_size (window, &size[0], &size[1]);
  g_key_file_set_integer (file, GROUP, "version", VERSION);
  g_key_file_set_integer_list (file, GROUP, gtk_window_get_role (window), size,
                               2);
  g_key_file_save_to_file (file, path, NULL);
}
