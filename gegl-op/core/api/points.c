/* The text form of a list of points. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "spanfill.h"

#define MAX_QUOTED 60

static const gchar *
skip_spaces (const gchar *text)
{
  while (g_ascii_isspace (*text))
    text++;
  return text;
}

static gboolean
take (const gchar **text, gint character)
{
  if (**text != character)
    return FALSE;
  *text = skip_spaces (*text + 1);
  return TRUE;
}

static gboolean
read_coordinate (const gchar **text, gint *coordinate)
{
  const gchar *start = *text;
  gchar *end;
  gint64 value = g_ascii_strtoll (start, &end, 10);

  /* Scripts print whole numbers as 175.0. */
  if (end != start && *end == '.')
    end += 1 + strspn (end + 1, "0");
  *coordinate = (gint) value;
  *text = skip_spaces (end);
  return end != start && value >= G_MININT && value <= G_MAXINT;
}

gboolean
sf_point_read (const gchar **text, SfPoint *point)
{
  *text = skip_spaces (*text);

  gint closing = take (text, '(') ? ')' : take (text, '[') ? ']' : '\0';

  return read_coordinate (text, &point->x) && take (text, ',')
         && read_coordinate (text, &point->y)
         && (!closing || take (text, closing));
}

gchar *
sf_text_quote_item (const gchar *text)
{
  return g_utf8_make_valid (
      text, (gssize) CLAMP (strcspn (text, ";"), 1, MAX_QUOTED));
}

/* Python and JSON put one more pair of brackets round the whole list. */
static gchar *
unwrap (const gchar *text)
{
  gchar *list = g_strstrip (g_strdup (text ? text : ""));
  gchar *last = list + MAX (strlen (list), 1) - 1;

  if (((*list == '[' && *last == ']') || (*list == '(' && *last == ')'))
      && strchr ("([", *skip_spaces (list + 1)))
    *list = *last = ' ';
  return list;
}

GArray *
sf_points_parse (const gchar *name, const gchar *text, GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  g_autofree gchar *list = unwrap (text);

  for (text = skip_spaces (list); *text;)
    {
      const gchar *start = text;
      gboolean is_bracketed = *text == '(' || *text == '[';
      SfPoint point;

      /* Without brackets, a comma between points would hide a missing number.
       */
      if (!sf_point_read (&text, &point)
          || !(
              !*text || take (&text, ';')
              || (is_bracketed && (take (&text, ',') || strchr ("([", *text)))))
        {
          g_autofree gchar *part = sf_text_quote_item (start);

          g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                       _ ("%s: \"%s\" is not a pair of whole numbers; write "
                          "points as \"x,y;x,y\""),
                       name, part);
          return NULL;
        }
      if (points->len == SF_MAX_SEEDS)
        {
          g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
                       _ ("%s: the limit is %d points"), name, SF_MAX_SEEDS);
          return NULL;
        }
      g_array_append_val (points, point);
    }
  return g_steal_pointer (&points);
}
