/* The parser accepts exactly what a regular expression and a range do. */
#include "api/spanfill.h"
#include "fuzz.h"

#define SPACE "[ \\t\\n\\f\\r]*"
#define NUMBER SPACE "(?:\\x0b[ \\t-\\r]*)?([-+]?[0-9]+)(?:\\.0*)?" SPACE
#define PAIR NUMBER "," NUMBER
#define BRACKETED "(?|\\(" PAIR "\\)|\\[" PAIR "\\])" SPACE
#define ITEM                                                                   \
  "\\G" SPACE "(?|" PAIR "(?:;|\\z)|" BRACKETED "(?:[;,]|\\z|(?=[([])))" SPACE
#define INNER "(" SPACE "[([].*)"
#define WRAPPED "\\A" SPACE "(?|\\(" INNER "\\)|\\[" INNER "\\])" SPACE "\\z"

static GArray *
parse_by_pattern (const gchar *text)
{
  static GRegex *item, *wrapped;
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (gint));

  if (!item)
    {
      item = g_regex_new (ITEM, G_REGEX_RAW, 0, NULL);
      wrapped = g_regex_new (WRAPPED, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    }

  g_autofree gchar *list =
      g_strstrip (g_regex_replace (wrapped, text, -1, 0, "\\1", 0, NULL));

  for (gint at = 0; list[at];)
    {
      g_autoptr (GMatchInfo) match = NULL;

      if (!g_regex_match_full (item, list, -1, at, 0, &match, NULL))
        return NULL;
      g_match_info_fetch_pos (match, 0, NULL, &at);
      for (gint i = 1; i <= 2; i++)
        {
          g_autofree gchar *digits = g_match_info_fetch (match, i);
          gint64 value;

          if (!g_ascii_string_to_signed (digits, 10, G_MININT, G_MAXINT, &value,
                                         NULL))
            return NULL;
          g_array_append_vals (numbers, &(gint){ (gint) value }, 1);
        }
    }
  return g_steal_pointer (&numbers);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  g_autofree gchar *text = g_strndup (size ? (const gchar *) data : "", size);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) seeds = sf_points_parse ("seeds", text, &error);
  g_autoptr (GArray) expected = parse_by_pattern (text);

  g_assert_true (!seeds == !expected);
  if (seeds)
    g_assert_cmpmem (seeds->data, seeds->len * sizeof (SfPoint), expected->data,
                     expected->len * sizeof (gint));
  else
    g_assert_true (g_utf8_validate (error->message, -1, NULL));
  return 0;
}
