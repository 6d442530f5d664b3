#include "call.h"

#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "options/text.h"
#include "options/values.h"
#include "picture.h"

#define USAGE "fill|flats [KEY=VALUE]... FILE... -o PLACE"

static gboolean
read_pad (CmdCall *call, gint pad, const gchar *path, GError **error)
{
  g_autoptr (GBytes) content = cmd_file_read (path, error);
  g_auto (CmdPicture) picture = { 0 };

  if (!content || !cmd_picture_open (&picture, content, error)
      || !cmd_picture_check_memory (&picture, error)
      || !cmd_picture_leave_cmyk (&picture, error))
    return FALSE;
  if (picture.n_frames > 1)
    return FILL_INVALID (error, _ ("An extra input must have only one frame"));
  g_clear_object (&call->pads[pad]);
  call->pads[pad] = cmd_picture_read_frame (&picture, 0, &(gint){ 0 }, error);
  return call->pads[pad] != NULL;
}

/* These need their lines and quotes as they are. */
static gboolean
is_table (const gchar *key)
{
  return g_str_equal (key, "fills") || g_str_equal (key, "hints");
}

static gboolean
set_from_file (CmdCall *call, const gchar *key, const gchar *path,
               GError **error)
{
  g_autofree gchar *text = cmd_file_read_text (path, error);

  if (!text)
    return FALSE;

  g_autofree gchar *value = is_table (key)
                                ? g_strdup (text)
                                : g_strstrip (fill_text_make_plain (text));

  return fill_options_set_text (cmd_call_get_options (call), key, value, error);
}

static gint
find_pad (const CmdCall *call, const gchar *key)
{
  for (gint pad = 1; pad < SPANFILL_N_PADS; pad++)
    if (g_str_equal (key, spanfill_pad_names[pad])
        && gegl_node_has_pad (call->node, key))
      return pad;
  return 0;
}

static void
note_key (GHashTable *given, const GParamSpec *pspec)
{
  g_hash_table_add (given, g_strdup (pspec->name));
}

static gboolean
read_pair (CmdCall *call, const gchar *pair, GHashTable *given, GError **error)
{
  const gchar *value = strchr (pair, '=') + 1;
  g_autofree gchar *typed = g_strndup (pair, value - 1 - pair),
                   *key = fill_name_normalize (typed);
  gint pad = find_pad (call, key);

  if (!pad && *value != '@')
    return is_table (key)
               ? fill_options_set_text (cmd_call_get_options (call), key, value,
                                        error)
               : fill_options_parse (cmd_call_get_options (call), pair, error);

  const gchar *path = value + (*value == '@');

  g_ptr_array_add (call->others, g_strdup (path));
  g_hash_table_add (given, g_strdup (key));
  if (pad ? read_pad (call, pad, path, error)
          : set_from_file (call, key, path, error))
    return TRUE;
  g_prefix_error (error, "%s: ", path);
  return FALSE;
}

static gboolean
is_file (const gchar *word)
{
  return g_file_test (word, G_FILE_TEST_IS_REGULAR);
}

static gboolean
is_pair (const gchar *word)
{
  return g_regex_match_simple ("^[a-z][-\\w]*=", word,
                               G_REGEX_CASELESS | G_REGEX_RAW, 0)
         && !is_file (word);
}

static gboolean
read_words (CmdCall *call, gchar **words, GError **error)
{
  g_autoptr (GHashTable) given =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_signal_connect_swapped (cmd_call_get_options (call), "notify",
                            G_CALLBACK (note_key), given);
  for (; *words && !*error; words++)
    if (is_pair (*words))
      read_pair (call, *words, given, error);
    else if (!g_str_equal (*words, "--"))
      g_ptr_array_add (call->files, g_strdup (*words));
  g_signal_handlers_disconnect_by_data (cmd_call_get_options (call), given);
  if (gegl_node_find_property (call->node, "aux-is"))
    {
      gint aux_is;

      gegl_node_get (call->node, "aux-is", &aux_is, NULL);
      call->is_series = aux_is == SPANFILL_AUX_IS_FRAME;
    }
  return !*error && call->verb->check (call->node, given, error);
}

/* A shell's * can bring up a name that looks like a flag. */
static GStrv
shield_names (gchar **arguments)
{
  GStrv words = g_strdupv (arguments);

  for (gint i = 1; words[i]; i++)
    if (words[i][0] == '-' && strlen (words[i]) > 2 && is_file (words[i]))
      {
        g_free (words[i]);
        words[i] = g_strconcat ("./", arguments[i], NULL);
      }
  return words;
}

static gchar *
describe_keys (const CmdCall *call)
{
  if (!call->verb)
    return g_strdup (_ ("\"spanfill fill --help\" and \"spanfill flats "
                        "--help\" list the keys."));

  g_autofree gchar *keys = fill_options_describe (cmd_call_get_options (call));

  return g_strconcat (_ ("KEY=@FILE reads a value from a file. The keys, with "
                         "their defaults in brackets:"),
                      keys, NULL);
}

static gboolean
read_flags (CmdCall *call, GStrv *words, GError **error)
{
  g_autofree gchar *ending = NULL, *keys = describe_keys (call);
  gboolean wants_version = FALSE;
  const GOptionEntry flags[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &call->place,
      _ ("The file or folder for the results, or - for the standard output"),
      "PLACE" },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &ending,
      _ ("The format of the results"), "png|jpg|tif|gif|webp" },
    { "report", 0, 0, G_OPTION_ARG_NONE, &call->reports,
      _ ("Print a row of CSV for each frame"), NULL },
    { "version", 0, 0, G_OPTION_ARG_NONE, &wants_version,
      _ ("Print the version"), NULL },
    { 0 },
  };
  g_autoptr (GOptionContext) context = g_option_context_new (USAGE);

  g_option_context_add_main_entries (context, flags, NULL);
  g_option_context_set_description (context, keys);
  if (!g_option_context_parse_strv (context, words, error))
    return FALSE;
  if (wants_version)
    exit (puts ("spanfill " SPANFILL_VERSION) < 0);
  call->format = ending ? cmd_format_from_ending (ending) : NULL;
  return !ending || call->format
         || FILL_INVALID (error, _ ("%s: \"%s\" is not valid; use %s"),
                          "--format", ending, CMD_FORMAT_NAMES);
}

gboolean
cmd_call_read (CmdCall *call, gchar **arguments, GError **error)
{
  g_auto (GStrv) words = shield_names (arguments);

  *call = (CmdCall){ .verb = words[1] ? cmd_verb_find (words[1]) : NULL,
                     .files = g_ptr_array_new_with_free_func (g_free),
                     .others = g_ptr_array_new_with_free_func (g_free) };
  if (call->verb)
    call->node =
        g_object_new (GEGL_TYPE_NODE, "operation", call->verb->operation, NULL);
  if (!read_flags (call, &words, error)
      || (call->verb && !read_words (call, words + 2, error)))
    return FALSE;
  return (call->files->len && call->place && *call->place)
         || FILL_INVALID (error, _ ("Write the call as: spanfill %s"), USAGE);
}

void
cmd_call_clear (CmdCall *call)
{
  g_clear_object (&call->node);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&call->pads[pad]);
  g_clear_pointer (&call->files, g_ptr_array_unref);
  g_clear_pointer (&call->others, g_ptr_array_unref);
  g_clear_pointer (&call->place, g_free);
}
