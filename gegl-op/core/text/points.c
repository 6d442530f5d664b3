/* The text form of a list of seeds. */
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
read_coordinate (const gchar **text, gint *coordinate)
{
  const gchar *start = skip_spaces (*text);
  gchar *end;
  gint64 value = g_ascii_strtoll (start, &end, 10);

  *coordinate = (gint) value;
  *text = skip_spaces (end);
  return end != start && value >= G_MININT && value <= G_MAXINT;
}

static gboolean
read_seed (const gchar *text, const gchar *end, SfPoint *seed)
{
  return read_coordinate (&text, &seed->x) && *text++ == ','
         && read_coordinate (&text, &seed->y) && text == end;
}

GArray *
sf_seeds_parse (const gchar *text, GError **error)
{
  g_autoptr (GArray) seeds = g_array_new (FALSE, FALSE, sizeof (SfPoint));

  for (text = skip_spaces (text ? text : ""); *text;)
    {
      gsize length = strcspn (text, ";");
      SfPoint seed;

      if (!read_seed (text, text + length, &seed))
        {
          g_autofree gchar *part =
              g_utf8_make_valid (text, (gssize) CLAMP (length, 1, MAX_QUOTED));

          g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                       _ ("seeds: \"%s\" is not a pair of whole numbers; write "
                          "seeds as \"x,y;x,y\""),
                       part);
          return NULL;
        }
      if (seeds->len == SF_MAX_SEEDS)
        {
          g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
                       _ ("seeds: the limit is %d seeds"), SF_MAX_SEEDS);
          return NULL;
        }
      g_array_append_val (seeds, seed);
      text = skip_spaces (text + length + (text[length] == ';'));
    }
  return g_steal_pointer (&seeds);
}
