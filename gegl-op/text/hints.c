#include "hints.h"

#include "color.h"
#include "invalid.h"
#include "rows.h"

/* Files from Windows often begin with it. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

#define AREA_START "area("
#define WITHIN_START "within("

gboolean
spanfill_hints_check_counts (gsize n_points, gsize n_colors, GError **error)
{
  if (n_points <= SPANFILL_MAX_HINT_POINTS
      && n_colors <= SPANFILL_MAX_HINT_COLORS)
    return TRUE;
  g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
               _ ("hints: the limit is %d points and %d colours"),
               SPANFILL_MAX_HINT_POINTS, SPANFILL_MAX_HINT_COLORS);
  return FALSE;
}

/* Returns how many there are, or 0 if the text is wrong. They are valid until
 * `points` is used again. */
static gsize
read_points (const gchar **text, SfHint *hint, GArray *points)
{
  g_array_set_size (points, 0);
  for (SfPoint point; sf_point_read (text, &point); ++*text)
    {
      hint->points = (SfPoint *) g_array_append_val (points, point)->data;
      if (**text != ',')
        return hint->n_points = points->len;
    }
  return 0;
}

/* Reads what one hint has before its colour. Returns the colon, or NULL if the
 * text is wrong. */
static const gchar *
read_place (const gchar *text, SfHint *hint, GArray *points)
{
  hint->stays_within = g_str_has_prefix (text, WITHIN_START);
  hint->is_area = hint->stays_within || g_str_has_prefix (text, AREA_START);
  text += hint->is_area ? strcspn (text, "(") + 1 : 0;
  if (read_points (&text, hint, points) < (hint->is_area ? 3 : 1)
      || (hint->is_area && *text++ != ')'))
    return NULL;
  text += strspn (text, " \t\r\n");
  return *text == ':' ? text : NULL;
}

/* `labels` has those of the spellings that were read before. */
static gboolean
read_color (FillHint *hint, GHashTable *labels, const gchar *name,
            const gchar *text, GError **error)
{
  if (!g_hash_table_contains (labels, text))
    {
      g_autoptr (GObject) color =
          (GObject *) spanfill_color_read (name, text, error);

      if (!color)
        return FALSE;
      g_hash_table_insert (
          labels, (gpointer) g_intern_string (text),
          GUINT_TO_POINTER (spanfill_color_to_value (GEGL_COLOR (color))));
    }
  hint->spelling = g_intern_string (text);
  hint->shape.color = GPOINTER_TO_UINT (g_hash_table_lookup (labels, text));
  return TRUE;
}

static gboolean
read_hint (FillHint *hint, GArray *points, GHashTable *labels,
           const gchar *name, const gchar *item, GError **error)
{
  const gchar *colon = read_place (item, &hint->shape, points);
  g_autofree gchar *color = g_strstrip (g_strdup (colon ? colon + 1 : ""));

  if (*color)
    return read_color (hint, labels, name, color, error);

  g_autofree gchar *part = sf_text_quote_item (item);

  if (!g_str_equal (name, "hints"))
    return FILL_INVALID (error,
                         _ ("%s: \"%s\" is not a point with a colour; write "
                            "\"x,y:colour;x,y:colour\", or rows of "
                            "\"x,y,colour\", in whole numbers"),
                         name, part);
  if (hint->shape.is_area)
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

gboolean
fill_hint_list_read (FillHintList *list, const gchar *name, const gchar *text,
                     FillOrigin origin, GError **error)
{
  g_autofree gchar *respelt = spanfill_rows_respell (name, text, error);

  if (!respelt)
    return FALSE;

  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  g_autoptr (GHashTable) labels = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (GStrv) items = split (respelt);
  gsize n_points = 0;

  for (gchar **item = items; *item; item++)
    {
      FillHint hint = { .origin = origin };

      if (!read_hint (&hint, points, labels, name, *item, error)
          || !spanfill_hints_check_counts (n_points += points->len,
                                           g_hash_table_size (labels), error))
        return FALSE;
      fill_hint_list_add (list, hint);
    }
  return TRUE;
}

gboolean
fill_hint_list_read_walls (FillHintList *list, const gchar *text,
                           FillOrigin origin, GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SfPoint));

  for (text = text ? text : ""; *(text += strspn (text, "; \t\r\n"));)
    {
      const gchar *start = text;
      FillHint wall = { .origin = origin, .is_wall = TRUE };

      if (read_points (&text, &wall.shape, points) < 2
          || (*text && *text != ';'))
        {
          g_autofree gchar *part = sf_text_quote_item (start);

          return FILL_INVALID (
              error,
              _ ("walls: \"%s\" is not a wall; write walls as "
                 "\"x,y,x,y;x,y,x,y\", each with two points or more"),
              part);
        }
      fill_hint_list_add (list, wall);
    }
  return TRUE;
}

static gchar *
write_some (const FillHintList *list, FillOrigin origins, gboolean walls)
{
  GString *text = g_string_new (NULL);

  for (FillHint *hint = NULL; fill_hint_next (list, &hint);)
    if (hint->origin & origins && hint->is_wall == walls)
      {
        const SfHint *shape = &hint->shape;

        g_string_append (text, text->len ? ";" : "");
        g_string_append (text, shape->stays_within ? WITHIN_START
                               : shape->is_area    ? AREA_START
                                                   : "");
        for (gsize i = 0; i < shape->n_points; i++)
          g_string_append_printf (text, "%s%d,%d", i ? "," : "",
                                  shape->points[i].x, shape->points[i].y);
        if (!walls)
          g_string_append_printf (text, "%s:%s", shape->is_area ? ")" : "",
                                  fill_hint_spell_color (hint));
      }
  return g_string_free (text, FALSE);
}

gchar *
fill_hint_list_write (const FillHintList *list, FillOrigin origins)
{
  return write_some (list, origins, FALSE);
}

gchar *
fill_hint_list_write_walls (const FillHintList *list)
{
  return write_some (list, FILL_HINT_ANY, TRUE);
}
