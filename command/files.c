#include "files.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "errors.h"

static gboolean
failed (GError **error)
{
  return FILL_INVALID (error, "%s", g_strerror (errno));
}

static GBytes *
read_stream (FILE *stream, GError **error)
{
  g_autoptr (GString) content = g_string_new (NULL);
  gchar block[BUFSIZ];

  for (gsize size; (size = fread (block, 1, sizeof block, stream));)
    g_string_append_len (content, block, (gssize) size);
  if (!ferror (stream))
    return g_string_free_to_bytes (g_steal_pointer (&content));
  failed (error);
  return NULL;
}

/* A plain file is mapped, so that a refusal costs only its header. */
GBytes *
cmd_file_read (const gchar *path, GError **error)
{
  if (cmd_is_standard (path))
    return read_stream (stdin, error);

  FILE *stream = g_fopen (path, "rb");

  if (!stream)
    {
      failed (error);
      return NULL;
    }

  g_autoptr (GMappedFile) mapped =
      g_file_test (path, G_FILE_TEST_IS_REGULAR)
          ? g_mapped_file_new_from_fd (fileno (stream), FALSE, NULL)
          : NULL;
  GBytes *content =
      mapped ? g_mapped_file_get_bytes (mapped) : read_stream (stream, error);

  (void) fclose (stream);
  return content;
}

gchar *
cmd_file_read_text (const gchar *path, GError **error)
{
  g_autoptr (GBytes) content = cmd_file_read (path, error);

  if (!content)
    return NULL;

  gsize size = g_bytes_get_size (content), length;
  const gchar *data = size ? g_bytes_get_data (content, NULL) : "";
  gboolean is_wide =
      size >= 2
      && (!memcmp (data, "\xff\xfe", 2) || !memcmp (data, "\xfe\xff", 2));
  g_autofree gchar *text =
      g_convert (data, (gssize) size, "UTF-8",
                 is_wide                                       ? "UTF-16"
                 : g_utf8_validate (data, (gssize) size, NULL) ? "UTF-8"
                                                               : "WINDOWS-1252",
                 NULL, &length, NULL);

  if (text && strlen (text) == length)
    return g_strdup (text + (g_str_has_prefix (text, "\xef\xbb\xbf") ? 3 : 0));
  g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
               _ ("This is not a text file; save a spreadsheet as CSV"));
  return NULL;
}

static gboolean
write_stream (FILE *stream, GBytes *content, GError **error)
{
  gsize size;
  gconstpointer data = g_bytes_get_data (content, &size);

  if (!stream)
    return failed (error);

  gboolean is_whole = fwrite (data, 1, size, stream) == size;

  return (fclose (stream) == 0 && is_whole) || failed (error);
}

gboolean
cmd_file_write (const gchar *path, GBytes *content, GError **error)
{
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;

  if (cmd_is_standard (path))
    return write_stream (stdout, content, error);
  if (exists && !S_ISREG (old.st_mode))
    return write_stream (g_fopen (path, "wb"), content, error);

  /* A link stays a link. */
  g_autofree gchar *real = realpath (path, NULL);

  if (!g_file_set_contents (real ? real : path,
                            g_bytes_get_data (content, NULL),
                            (gssize) g_bytes_get_size (content), error))
    return FALSE;
  if (exists)
    g_chmod (path, old.st_mode & ALLPERMS);
  return TRUE;
}

gchar *
cmd_file_identify (const gchar *path)
{
  GStatBuf status;

  if (cmd_is_standard (path) || g_stat (path, &status) != 0)
    return NULL;
  return g_strdup_printf ("%ju:%ju", (uintmax_t) status.st_dev,
                          (uintmax_t) status.st_ino);
}
