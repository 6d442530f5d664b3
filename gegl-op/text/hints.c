#include "hints.h"

#include "color.h"
#include "invalid.h"
#include "rows.h"

/* Files from Windows often begin with it. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

SpanfillHints *
spanfill_hints_new (gsize size)
{
  SpanfillHints *hints = g_slice_new (SpanfillHints);

  *hints = (SpanfillHints){ g_array_new (FALSE, FALSE, size),
                            g_array_new (FALSE, FALSE, sizeof (SfPoint)),
                            g_ptr_array_new_with_free_func (g_object_unref) };
  return hints;
}

void
spanfill_hints_free (SpanfillHints *hints)
{
  g_array_unref (hints->hints);
  g_array_unref (hints->points);
  g_ptr_array_unref (hints->colors);
  g_slice_free (SpanfillHints, hints);
}

gboolean
spanfill_hints_check_counts (const SpanfillHints *hints, GError **error)
{
  if (hints->points->len <= SPANFILL_MAX_HINT_POINTS
      && hints->colors->len <= SPANFILL_MAX_HINT_COLORS)
    return TRUE;
  g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
               _ ("hints: the limit is %d points and %d colours"),
               SPANFILL_MAX_HINT_POINTS, SPANFILL_MAX_HINT_COLORS);
  return FALSE;
}

static gsize
read_points (const gchar **text, GArray *points)
{
  for (gsize count = 1;; count++, ++*text)
    {
      SfPoint point;

      if (!sf_point_read (text, &point))
        return 0;
      g_array_append_val (points, point);
      if (**text != ',')
        return count;
    }
}

/* Reads what one hint has before its colour, and adds that to `points`. Returns
 * the colon, or NULL if the text is wrong. */
static const gchar *
read_place (const gchar *text, SfHint *hint, GArray *points)
{
  hint->stays_within = g_str_has_prefix (text, SPANFILL_WITHIN_START);
  hint->is_area =
      hint->stays_within || g_str_has_prefix (text, SPANFILL_AREA_START);
  text += hint->is_area ? strcspn (text, "(") + 1 : 0;
  hint->n_points = read_points (&text, points);
  if (hint->is_area && (hint->n_points < 3 || *text++ != ')'))
    return NULL;
  text += strspn (text, " \t\r\n");
  return hint->n_points && *text == ':' ? text : NULL;
}

/* `numbers` has each spelling's number plus 1. */
static gboolean
read_color (SpanfillHints *hints, GHashTable *numbers, const gchar *name,
            const gchar *text, guint32 *number, GError **error)
{
  if (!g_hash_table_contains (numbers, text))
    {
      GeglColor *color = spanfill_color_read (name, text, error);

      if (!color)
        return FALSE;
      g_ptr_array_add (hints->colors, color);
      g_hash_table_insert (numbers, g_strdup (text),
                           GUINT_TO_POINTER (hints->colors->len));
    }
  *number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, text)) - 1;
  return TRUE;
}

static gboolean
read_hint (SpanfillHints *hints, GHashTable *numbers, const gchar *name,
           const gchar *item, GError **error)
{
  SfHint hint = { 0 };
  const gchar *colon = read_place (item, &hint, hints->points);
  g_autofree gchar *color = g_strstrip (g_strdup (colon ? colon + 1 : ""));

  if (*color)
    {
      if (!read_color (hints, numbers, name, color, &hint.color, error))
        return FALSE;
      g_array_append_val (hints->hints, hint);
      return spanfill_hints_check_counts (hints, error);
    }

  g_autofree gchar *part = sf_text_quote_item (item);

  if (!g_str_equal (name, "hints"))
    return FILL_INVALID (error,
                         _ ("%s: \"%s\" is not a point with a colour; write "
                            "\"x,y:colour;x,y:colour\", or rows of "
                            "\"x,y,colour\", in whole numbers"),
                         name, part);
  if (hint.is_area)
    return FILL_INVALID (
        error,
        _ ("hints: \"%s\" is not an area; write it as "
           "\"area(x,y,x,y,x,y):colour\", with three points or more"),
        part);
  return FILL_INVALID (error,
                       _ ("hints: \"%s\" is not a hint; write hints as "
                          "\"x,y:colour;x,y,x,y:colour\", in whole numbers"),
                       part);
}

/* A hint may go on in the next line until it has its colour. */
static gsize
measure_hint (const gchar *text)
{
  gsize length = strcspn (text, ":;");

  if (text[length] != ':')
    return length;
  length += 1 + strspn (text + length + 1, " \t\r\n");
  length += strcspn (text + length, "(;\r\n");
  if (text[length] == '(')
    length += strcspn (text + length, ");");
  return length + strcspn (text + length, ";\r\n");
}

static GStrv
split (const gchar *text)
{
  GPtrArray *items = g_ptr_array_new ();

  while (*text)
    if (strncmp (text, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
      text += strlen (BYTE_ORDER_MARK);
    else if (*text == ';' || g_ascii_isspace (*text))
      text++;
    else
      {
        gsize length = measure_hint (text);

        g_ptr_array_add (items, g_strchomp (g_strndup (text, length)));
        text += length;
      }
  g_ptr_array_add (items, NULL);
  return (GStrv) g_ptr_array_free (items, FALSE);
}

GStrv
spanfill_hints_split (const gchar *text)
{
  g_autofree gchar *respelt = spanfill_rows_respell ("hints", text, NULL);

  return split (respelt ? respelt : text);
}

/* Once the array of points has stopped moving. */
static void
link_points (SpanfillHints *hints)
{
  const SfPoint *points = (const SfPoint *) hints->points->data;

  for (guint i = 0; i < hints->hints->len; i++)
    {
      g_array_index (hints->hints, SfHint, i).points = points;
      points += g_array_index (hints->hints, SfHint, i).n_points;
    }
}

SpanfillHints *
spanfill_hints_parse (const gchar *text, GError **error)
{
  return spanfill_hints_parse_as ("hints", text, error);
}

SpanfillHints *
spanfill_hints_parse_as (const gchar *name, const gchar *text, GError **error)
{
  g_autofree gchar *respelt = spanfill_rows_respell (name, text, error);

  if (!respelt)
    return NULL;

  g_autoptr (SpanfillHints) hints = spanfill_hints_new (sizeof (SfHint));
  g_autoptr (GHashTable) numbers =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (GStrv) items = split (respelt);

  for (gchar **item = items; *item; item++)
    if (!read_hint (hints, numbers, name, *item, error))
      return NULL;
  link_points (hints);
  return g_steal_pointer (&hints);
}

SpanfillHints *
spanfill_walls_parse (const gchar *text, GError **error)
{
  g_autoptr (SpanfillHints) walls = spanfill_hints_new (sizeof (SfHint));

  for (text = text ? text : ""; *(text += strspn (text, "; \t\r\n"));)
    {
      const gchar *start = text;
      SfHint wall = { .n_points = read_points (&text, walls->points) };

      if (wall.n_points < 2 || (*text && *text != ';'))
        {
          g_autofree gchar *part = sf_text_quote_item (start);

          g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                       _ ("walls: \"%s\" is not a wall; write walls as "
                          "\"x,y,x,y;x,y,x,y\", each with two points or more"),
                       part);
          return NULL;
        }
      g_array_append_val (walls->hints, wall);
    }
  link_points (walls);
  return g_steal_pointer (&walls);
}
