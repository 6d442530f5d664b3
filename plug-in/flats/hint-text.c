#include "hint-text.h"

#include "colors.h"

static void
start_hint (GString *text)
{
  if (text->len)
    g_string_append_c (text, ';');
}

void
fill_hint_append (GString *text, const gchar *hint)
{
  start_hint (text);
  g_string_append (text, hint);
}

static void
write_place (GString *text, const SfHint *hint)
{
  g_string_append (text, hint->is_area ? SPANFILL_AREA_START : "");
  for (gsize i = 0; i < hint->n_points; i++)
    g_string_append_printf (text, "%s%d,%d", i ? "," : "", hint->points[i].x,
                            hint->points[i].y);
  g_string_append (text, hint->is_area ? ")" : "");
}

void
fill_hint_write (GString *text, const SfHint *hint, guint32 label)
{
  g_autofree gchar *color = fill_label_to_text (label);

  start_hint (text);
  write_place (text, hint);
  g_string_append_printf (text, ":%s", color);
}

gboolean
fill_hint_fits (const SfHint *hint, const GeglRectangle *page)
{
  for (gsize i = 0; i < hint->n_points && !hint->is_area; i++)
    if (!gegl_rectangle_contains (
            page, GEGL_RECTANGLE (hint->points[i].x, hint->points[i].y, 1, 1)))
      return FALSE;
  return TRUE;
}

static gint
move_along (gint position, gint by)
{
  return (gint) CLAMP ((gint64) position + by, G_MININT, G_MAXINT);
}

/* Returns NULL if the hint then does not fit `page`, which may be NULL. */
static gchar *
move_place (const gchar *text, SfPoint by, const GeglRectangle *page)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  g_autoptr (GString) place = g_string_new (NULL);
  SfHint hint;

  spanfill_hint_read_place (text, &hint, list);

  SfPoint *points = (SfPoint *) list->data;

  for (gsize i = 0; i < hint.n_points; i++)
    points[i] = (SfPoint){ move_along (points[i].x, by.x),
                           move_along (points[i].y, by.y) };
  hint.points = points;
  write_place (place, &hint);
  return !page || fill_hint_fits (&hint, page) ? g_strdup (place->str) : NULL;
}

gchar *
fill_hint_get_place (const gchar *hint)
{
  return move_place (hint, (SfPoint){ 0 }, NULL);
}

GHashTable *
fill_hints_get_places (const gchar *text)
{
  g_auto (GStrv) hints = spanfill_hints_split (text);
  GHashTable *places =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (gchar **hint = hints; *hint; hint++)
    g_hash_table_add (places, fill_hint_get_place (*hint));
  return places;
}

gchar *
fill_hints_except (const gchar *text, GHashTable *places)
{
  g_auto (GStrv) hints = spanfill_hints_split (text);
  GString *rest = g_string_new (NULL);

  for (gchar **hint = hints; *hint; hint++)
    {
      g_autofree gchar *place = fill_hint_get_place (*hint);

      if (!g_hash_table_contains (places, place))
        fill_hint_append (rest, *hint);
    }
  return g_string_free (rest, FALSE);
}

gchar *
fill_hints_join (const gchar *old, const gchar *new)
{
  g_autoptr (GHashTable) places = fill_hints_get_places (new);
  g_autofree gchar *kept = fill_hints_except (old, places);

  return g_strconcat (kept, *kept && *new ? ";" : "", new, NULL);
}

gchar *
fill_hints_move (const gchar *text, SfPoint by, const GeglRectangle *page,
                 guint *n_dropped)
{
  g_auto (GStrv) hints = spanfill_hints_split (text);
  GString *moved = g_string_new (NULL);

  for (gchar **hint = hints; *hint; hint++)
    {
      g_autofree gchar *place = move_place (*hint, by, page);

      *n_dropped += !place;
      if (!place)
        continue;
      fill_hint_append (moved, place);
      g_string_append (moved, *hint + strcspn (*hint, ":"));
    }
  return g_string_free (moved, FALSE);
}
