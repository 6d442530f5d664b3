#include "habits.h"

#include "host/rc.h"

#define FILE_NAME "spanfill-windowsrc"
#define MAX_SIDE 16384

gchar *
fill_habit_recall (const gchar *key)
{
  g_autoptr (GKeyFile) file = fill_rc_read (FILE_NAME);

  return g_key_file_get_string (file, FILL_RC_GROUP, key, NULL);
}

void
fill_habit_store (const gchar *key, const gchar *text)
{
  g_autoptr (GKeyFile) file = fill_rc_read (FILE_NAME);

  g_key_file_set_string (file, FILL_RC_GROUP, key, text);
  fill_rc_write (FILE_NAME, file, NULL);
}

gboolean
fill_habit_recall_switch (const gchar *key)
{
  g_autofree gchar *text = fill_habit_recall (key);

  return g_strcmp0 (text, "true") == 0;
}

void
fill_habit_store_switch (const gchar *key, gboolean is_on)
{
  fill_habit_store (key, is_on ? "true" : "false");
}

void
fill_size_recall (GtkWindow *window, gint width, gint height)
{
  g_autoptr (GKeyFile) file = fill_rc_read (FILE_NAME);
  gsize count = 0;
  g_autofree gint *size = g_key_file_get_integer_list (
      file, FILL_RC_GROUP, gtk_window_get_role (window), &count, NULL);

  gtk_window_set_default_size (
      window, count == 2 ? CLAMP (size[0], 1, MAX_SIDE) : width,
      count == 2 ? CLAMP (size[1], 1, MAX_SIDE) : height);
}

void
fill_size_store (GtkWindow *window)
{
  gint width, height;

  gtk_window_get_size (window, &width, &height);

  g_autofree gchar *size = g_strdup_printf ("%d;%d;", width, height);

  fill_habit_store (gtk_window_get_role (window), size);
}
