#include "places.h"

#include <errno.h>
#include <string.h>

#include "errors.h"
#include "files.h"

static gchar *
name_in_folder (const CmdCall *call, const gchar *file)
{
  g_autofree gchar *name = g_path_get_basename (file);
  gchar *dot = strrchr (name, '.');

  if (!call->format || cmd_format_from_path (name) == call->format)
    return g_build_filename (call->place, name, NULL);
  if (dot && cmd_format_from_ending (dot))
    *dot = '\0';

  g_autofree gchar *renamed =
      g_strconcat (name, ".", call->format->endings[0], NULL);

  return g_build_filename (call->place, renamed, NULL);
}

static void
note_inputs (GHashTable *inputs, const GPtrArray *paths)
{
  for (guint i = 0; i < paths->len; i++)
    {
      gchar *identity = cmd_file_identify (paths->pdata[i]);

      if (identity)
        g_hash_table_insert (inputs, identity, paths->pdata[i]);
    }
}

static gboolean
plan_folder (const CmdCall *call, GPtrArray *places, GError **error)
{
  g_autoptr (GHashTable) inputs =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  note_inputs (inputs, call->files);
  note_inputs (inputs, call->others);
  for (guint i = 0; i < call->files->len; i++)
    {
      gchar *file = call->files->pdata[i], *place = name_in_folder (call, file);
      g_autofree gchar *identity = cmd_file_identify (place);
      const gchar *rival = g_hash_table_lookup (taken, place);

      g_ptr_array_add (places, place);
      if (cmd_is_standard (file))
        return FILL_INVALID (error, _ ("The standard input has no name, so -o "
                                       "must name a file"));
      if (rival)
        return FILL_INVALID (error, _ ("%s and %s would both become %s"), rival,
                             file, place);
      if (identity && g_hash_table_contains (inputs, identity))
        return FILL_INVALID (
            error,
            _ ("%s is an input, and would be replaced; choose "
               "another folder, or name that very file with -o"),
            place);
      g_hash_table_insert (taken, place, file);
    }
  return g_mkdir_with_parents (call->place, 0777) == 0
         || FILL_INVALID (error, "%s: %s", call->place, g_strerror (errno));
}

static gboolean
plan_file (CmdCall *call, GPtrArray *places, GError **error)
{
  const CmdFormat *named = cmd_format_from_path (call->place);
  gboolean is_stream =
      cmd_is_standard (call->place)
      || (g_file_test (call->place, G_FILE_TEST_EXISTS)
          && !g_file_test (call->place, G_FILE_TEST_IS_REGULAR));

  if (call->files->len > 1)
    return FILL_INVALID (error, _ ("Several files need a folder; write -o %s/"),
                         cmd_is_standard (call->place) ? "out" : call->place);
  if (cmd_is_standard (call->place) && call->reports)
    return FILL_INVALID (error, _ ("%s does not work with %s"), "--report",
                         "-o -");
  if (named && call->format && named != call->format)
    return FILL_INVALID (error, _ ("%s does not work with %s"), "--format",
                         call->place);
  if (!named && !call->format && !is_stream)
    return FILL_INVALID (error,
                         _ ("%s: end a file's name in one of %s, and a "
                            "folder's in /"),
                         call->place, CMD_FORMAT_NAMES);
  if (named)
    call->format = named;
  g_ptr_array_add (places, g_strdup (call->place));
  return TRUE;
}

GPtrArray *
cmd_places_plan (CmdCall *call, GError **error)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new_with_free_func (g_free);
  gboolean is_folder = g_str_has_suffix (call->place, "/")
                       || (!cmd_is_standard (call->place)
                           && g_file_test (call->place, G_FILE_TEST_IS_DIR));

  return (is_folder ? plan_folder (call, places, error)
                    : plan_file (call, places, error))
             ? g_steal_pointer (&places)
             : NULL;
}
