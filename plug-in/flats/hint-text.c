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

void
fill_hint_write (GString *text, const SfPoint *points, gsize n_points,
                 guint32 label)
{
  g_autofree gchar *color = fill_label_to_text (label);

  start_hint (text);
  for (gsize i = 0; i < n_points; i++)
    g_string_append_printf (text, "%s%d,%d", i ? "," : "", points[i].x,
                            points[i].y);
  g_string_append_printf (text, ":%s", color);
}

/* Returns NULL if a point is outside `page`, which may be NULL. */
static gchar *
move_place (const gchar *hint, SfPoint by, const GeglRectangle *page)
{
  g_autoptr (GString) place = g_string_new (NULL);

  for (SfPoint point; sf_point_read (&hint, &point); hint += *hint == ',')
    {
      point = sf_point_add (point, by);
      if (page
          && !gegl_rectangle_contains (page,
                                       GEGL_RECTANGLE (point.x, point.y, 1, 1)))
        return NULL;
      g_string_append_printf (place, "%s%d,%d", place->len ? "," : "", point.x,
                              point.y);
    }
  return g_strdup (place->str);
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
