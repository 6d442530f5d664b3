/* Whole files, in and out. The name "-" is the standard input or output. */
#pragma once

#include <glib.h>

static inline gboolean
cmd_is_standard (const gchar *path)
{
  return g_str_equal (path, "-");
}

GBytes *cmd_file_read (const gchar *path, GError **error);

/* As UTF-8, from any encoding in which a spreadsheet saves. */
gchar *cmd_file_read_text (const gchar *path, GError **error);

/* An earlier file of that name stays as it is until the new one is whole. */
gboolean cmd_file_write (const gchar *path, GBytes *content, GError **error);

/* A text that is the same for two names of one file; NULL if there is none. */
gchar *cmd_file_identify (const gchar *path);
