#include "text.h"

#include <string.h>

#include "text/invalid.h"
#include "values.h"

#define SEPARATORS " ,;"

#define LOW_QUOTE 0x201e
#define MINUS_SIGN 0x2212
#define FULL_WIDTH_OFFSET 0xfee0

/* Where a line ends with a hint or a point, and the next begins with one. */
#define BETWEEN_LINES "(?<=[[:alnum:])\\]])\\h*+\\R\\s*+(?=[-(\\[0-9])"

gchar *
fill_text_make_plain (const gchar *typed)
{
  g_autoptr (GRegex) between = g_regex_new (BETWEEN_LINES, 0, 0, NULL);
  GString *plain = g_string_new (NULL);
  g_auto (GStrv) lines = g_regex_split (between, typed, 0);
  g_autofree gchar *joined = g_strjoinv (";", lines);

  for (const gchar *text = joined; *text; text = g_utf8_next_char (text))
    {
      gunichar character = g_utf8_get_char (text);
      GUnicodeType type = g_unichar_type (character);

      if (g_unichar_isspace (character) || type == G_UNICODE_FORMAT)
        character = ' ';
      else if (type == G_UNICODE_INITIAL_PUNCTUATION
               || type == G_UNICODE_FINAL_PUNCTUATION || character == LOW_QUOTE)
        character = '"';
      else if (type == G_UNICODE_DASH_PUNCTUATION || character == MINUS_SIGN)
        character = '-';
      else if (character >= FULL_WIDTH_OFFSET + '!'
               && character <= FULL_WIDTH_OFFSET + '~')
        character -= FULL_WIDTH_OFFSET;
      g_string_append_unichar (plain, character);
    }
  return g_string_free (plain, FALSE);
}

static gboolean
is_quote (gchar character)
{
  return character == '"' || character == '\'';
}

static const gchar *
skip_spaces (const gchar *text)
{
  return text + strspn (text, " ");
}

static const gchar *
skip_separators (const gchar *text)
{
  return text + strspn (text, SEPARATORS);
}

static gboolean
starts_pair (const gchar *text)
{
  return *skip_spaces (text + strcspn (text, "=" SEPARATORS)) == '=';
}

/* A bare value runs up to the next pair, word or quote outside brackets, so
 * rgb(1, 0, 0) and 1,2; 3,4 and 1,2: red need no quotes. */
static const gchar *
end_of_bare_value (const gchar *start)
{
  gint depth = 0;
  const gchar *end = start;

  while (*end)
    {
      const gchar *next = skip_separators (end);

      if (next == end)
        {
          depth += (*end == '(' || *end == '[') - (*end == ')' || *end == ']');
          end++;
          continue;
        }

      gboolean is_word =
          g_ascii_isalpha (*next) && next[-1] == ' ' && end[-1] != ':';

      if (depth <= 0
          && (!*next || is_quote (*next) || is_word || starts_pair (next)))
        break;
      end = next;
    }
  return end;
}

static gboolean
ends_value (const gchar *text)
{
  return !*text || skip_separators (text) != text || starts_pair (text);
}

/* A name may have quotes of its own, as in "Ink "v2"". */
static const gchar *
find_closing_quote (const gchar *start)
{
  const gchar *first = strchr (start + 1, *start), *end = first;

  while (end && !ends_value (end + 1))
    end = strchr (end + 1, *start);
  return end ? end : first;
}

/* Returns what is between the quotes, or NULL if the second is missing. */
static gchar *
read_quoted (const gchar **text, GError **error)
{
  const gchar *start = *text, *end = find_closing_quote (start);

  if (!end)
    {
      g_autofree gchar *excerpt = fill_text_excerpt (start);

      g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                   _ ("options: the quote at %s is never closed"), excerpt);
      return NULL;
    }
  *text = end + 1;
  return g_strndup (start + 1, end - start - 1);
}

static gchar *
read_value (const gchar **text, GError **error)
{
  const gchar *start = *text;

  if (is_quote (*start))
    return read_quoted (text, error);
  *text = end_of_bare_value (start);
  return g_strndup (start, *text - start);
}

gboolean
fill_options_set_text (gpointer options, const gchar *key, const gchar *text,
                       GError **error)
{
  g_autofree gchar *name = fill_name_normalize (key);
  guint count;
  g_autofree GParamSpec **pspecs = fill_options_list (options, &count);

  for (guint i = 0; i < count; i++)
    if (g_str_equal (pspecs[i]->name, name))
      {
        g_auto (GValue) value = G_VALUE_INIT;

        if (!fill_value_parse (pspecs[i], text, &value, error))
          return FALSE;
        g_object_set_property (options, pspecs[i]->name, &value);
        return TRUE;
      }

  g_autoptr (GString) known = g_string_new (NULL);
  g_autofree gchar *excerpt = fill_text_excerpt (key);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (known, "%s%s", i ? ", " : "", pspecs[i]->name);
  return FILL_INVALID (
      error, _ ("options: there is no option \"%s\"; the options are %s"),
      excerpt, known->str);
}

static gboolean
read_pair (gpointer options, const gchar **text, GError **error)
{
  gsize length = strcspn (*text, "= ");
  g_autofree gchar *key = g_strndup (*text, length);
  const gchar *equals = skip_spaces (*text + length);

  if (*equals != '=')
    {
      g_autofree gchar *excerpt = fill_text_excerpt (key);

      return FILL_INVALID (
          error,
          _ ("options: \"%s\" has no value; write each option as key=value"),
          excerpt);
    }
  *text = skip_spaces (equals + 1);

  /* In "seeds= x=1" the next word is no value, but the next option. */
  gboolean is_empty = *text > equals + 1 && starts_pair (*text);
  g_autofree gchar *value = is_empty ? g_strdup ("") : read_value (text, error);

  return value && fill_options_set_text (options, key, value, error);
}

/* Quotes may also go around whole pairs, as they do in a shell. That nests
 * twice at most, because there are two kinds of quote. */
static gboolean
read_pairs (gpointer options, const gchar *text, GError **error)
{
  while (*(text = skip_separators (text)))
    if (is_quote (*text))
      {
        g_autofree gchar *inner = read_quoted (&text, error);

        if (!inner || !read_pairs (options, inner, error))
          return FALSE;
      }
    else if (!read_pair (options, &text, error))
      return FALSE;
  return TRUE;
}

gboolean
fill_options_parse (gpointer options, const gchar *text, GError **error)
{
  if (strlen (text) > FILL_MAX_OPTIONS_BYTES)
    return FILL_INVALID (error, _ ("options: the limit is %d bytes"),
                         FILL_MAX_OPTIONS_BYTES);
  if (!g_utf8_validate (text, -1, NULL))
    return FILL_INVALID (error, _ ("options: the text is not valid UTF-8"));

  g_autofree gchar *plain = fill_text_make_plain (text);

  return read_pairs (options, plain, error);
}

static gchar *
format_option (gpointer options, const GParamSpec *pspec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (options, pspec->name, &value);
  return fill_value_format (&value);
}

gchar *
fill_options_to_text (gpointer options)
{
  GString *text = g_string_new (NULL);
  guint count;
  g_autofree GParamSpec **pspecs = fill_options_list (options, &count);

  for (guint i = 0; i < count; i++)
    {
      g_autofree gchar *value = format_option (options, pspecs[i]);

      g_string_append_printf (text, "%s%s=%s", i ? " " : "", pspecs[i]->name,
                              value);
    }
  return g_string_free (text, FALSE);
}

gchar *
fill_options_describe (gpointer defaults)
{
  GString *text = g_string_new (NULL);
  guint count;
  g_autofree GParamSpec **pspecs = fill_options_list (defaults, &count);

  for (guint i = 0; i < count; i++)
    {
      g_autofree gchar *values = fill_value_describe (pspecs[i]),
                       *initial = format_option (defaults, pspecs[i]);

      g_string_append_printf (text, "\n%s=%s [%s]: %s.", pspecs[i]->name,
                              values, initial,
                              g_param_spec_get_blurb (pspecs[i]));
    }
  return g_string_free (text, FALSE);
}
