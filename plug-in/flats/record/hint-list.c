#include "hint-list.h"

#include "colors.h"
#include "text/color.h"

static void
clear_hint (gpointer hint)
{
  g_free ((gpointer) ((FillHint *) hint)->shape.points);
}

FillHintList *
fill_hint_list_new (void)
{
  FillHintList *list = g_array_new (FALSE, FALSE, sizeof (FillHint));

  g_array_set_clear_func (list, clear_hint);
  return list;
}

void
fill_hint_list_add (FillHintList *list, FillHint hint)
{
  gsize size = hint.shape.n_points * sizeof (SfPoint);

  hint.shape.points = memcpy (g_malloc (size), hint.shape.points, size);
  g_array_append_val (list, hint);
}

void
fill_hint_list_add_all (FillHintList *list, const FillHintList *others,
                        FillOrigin origins)
{
  for (FillHint *hint = NULL; fill_hint_next (others, &hint);)
    if (hint->origin & origins)
      fill_hint_list_add (list, *hint);
}

FillHintList *
fill_hint_list_pick (const FillHintList *list, FillOrigin origins)
{
  FillHintList *picked = fill_hint_list_new ();

  fill_hint_list_add_all (picked, list, origins);
  return picked;
}

FillHintList *
fill_hint_list_pick_walls (const FillHintList *list)
{
  FillHintList *walls = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (list, &hint);)
    if (hint->is_wall)
      fill_hint_list_add (walls, *hint);
  return walls;
}

gboolean
fill_hint_list_read_walls (FillHintList *list, const gchar *text,
                           FillOrigin origin, GError **error)
{
  g_autoptr (SpanfillHints) parsed = spanfill_walls_parse (text, error);

  for (guint i = 0; parsed && i < parsed->hints->len; i++)
    fill_hint_list_add (list,
                        (FillHint){ g_array_index (parsed->hints, SfHint, i),
                                    origin, .is_wall = TRUE });
  return parsed != NULL;
}

gboolean
fill_hint_list_read (FillHintList *list, const gchar *text, FillOrigin origin,
                     GError **error)
{
  g_autoptr (SpanfillHints) parsed = spanfill_hints_parse (text, error);
  g_auto (GStrv) items = spanfill_hints_split (text);

  for (guint i = 0; parsed && items[i]; i++)
    {
      FillHint hint = { g_array_index (parsed->hints, SfHint, i), origin,
                        g_intern_string (g_strchug (
                            items[i] + strcspn (items[i], ":") + 1)) };

      hint.shape.color =
          spanfill_color_to_value (parsed->colors->pdata[hint.shape.color]);
      fill_hint_list_add (list, hint);
    }
  return parsed != NULL;
}

static const gchar *
spell_color (const FillHint *hint)
{
  g_autofree gchar *text =
      hint->spelling ? NULL : fill_label_to_text (hint->shape.color);

  return text ? g_intern_string (text) : hint->spelling;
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
        g_string_append (text, shape->stays_within ? SPANFILL_WITHIN_START
                               : shape->is_area    ? SPANFILL_AREA_START
                                                   : "");
        for (gsize i = 0; i < shape->n_points; i++)
          g_string_append_printf (text, "%s%d,%d", i ? "," : "",
                                  shape->points[i].x, shape->points[i].y);
        if (!walls)
          g_string_append_printf (text, "%s:%s", shape->is_area ? ")" : "",
                                  spell_color (hint));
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

SpanfillHints *
fill_hint_list_lend (const FillHintList *list, GError **error)
{
  g_autoptr (SpanfillHints) lent = spanfill_hints_new (sizeof (SfHint));
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);

  for (FillHint *hint = NULL; fill_hint_next (list, &hint);)
    {
      gpointer color = (gpointer) spell_color (hint);
      SfHint shape = hint->shape;

      if (hint->is_wall)
        continue;
      if (!g_hash_table_contains (numbers, color))
        {
          g_hash_table_insert (numbers, color,
                               GUINT_TO_POINTER (lent->colors->len));
          g_ptr_array_add (lent->colors, spanfill_color_parse (color));
        }
      shape.color = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, color));
      g_array_append_val (lent->hints, shape);
      /* Only to be counted. */
      g_array_append_vals (lent->points, shape.points, shape.n_points);
    }
  return spanfill_hints_check_counts (lent, error) ? g_steal_pointer (&lent)
                                                   : NULL;
}

static guint
hash_place (gconstpointer hint)
{
  const SfPoint *first = ((const FillHint *) hint)->shape.points;

  return (guint) first->x * 65599 + (guint) first->y;
}

static gboolean
have_same_place (gconstpointer first, gconstpointer second)
{
  const FillHint *one = first, *other = second;
  const SfHint *a = &one->shape, *b = &other->shape;

  return one->is_wall == other->is_wall && a->is_area == b->is_area
         && a->stays_within == b->stays_within && a->n_points == b->n_points
         && memcmp (a->points, b->points, a->n_points * sizeof (SfPoint)) == 0;
}

FillHintList *
fill_hint_list_join (const FillHintList *old, const FillHintList *new)
{
  g_autoptr (GHashTable) places =
      g_hash_table_new (hash_place, have_same_place);
  FillHintList *all = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (new, &hint);)
    g_hash_table_add (places, hint);
  for (FillHint *hint = NULL; fill_hint_next (old, &hint);)
    if (hint->origin == FILL_HINT_ADOPTED
        || !g_hash_table_contains (places, hint))
      fill_hint_list_add (all, *hint);
  fill_hint_list_add_all (all, new, FILL_HINT_ANY);
  return all;
}

FillHintList *
fill_hint_list_recolor (const FillHintList *list, guint32 from, guint32 to)
{
  FillHintList *copy = fill_hint_list_pick (list, FILL_HINT_ANY);

  /* The dialogs do not tell a colour's degrees of opacity apart. */
  for (FillHint *hint = NULL; fill_hint_next (copy, &hint);)
    if (!hint->is_wall
        && (hint->shape.color ? hint->shape.color | 255 : 0) == from)
      fill_hint_set_label (hint, to);
  return copy;
}

gboolean
fill_hint_lists_agree (const FillHintList *a, const FillHintList *b)
{
  for (guint i = 0; i < MIN (a->len, b->len); i++)
    {
      const FillHint *one = &g_array_index (a, FillHint, i),
                     *other = &g_array_index (b, FillHint, i);

      if ((one->origin ^ other->origin) & FILL_HINT_ADOPTED
          || !have_same_place (one, other)
          || spell_color (one) != spell_color (other))
        return FALSE;
    }
  return a->len == b->len;
}

void
fill_hint_set_label (FillHint *hint, guint32 label)
{
  hint->shape.color = label;
  hint->spelling = NULL;
}

gboolean
fill_hint_fits (const FillHint *hint, const GeglRectangle *page)
{
  for (gsize i = 0; i < hint->shape.n_points && fill_hint_spreads (hint); i++)
    if (!sf_rect_contains (
            (SfRect){ page->x, page->y, page->width, page->height },
            hint->shape.points[i]))
      return FALSE;
  return TRUE;
}
