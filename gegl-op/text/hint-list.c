#include "hint-list.h"

#include "base/geometry.h"
#include "color.h"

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

GArray *
fill_hint_list_lend (const FillHintList *list, gboolean walls)
{
  GArray *shapes = g_array_new (FALSE, FALSE, sizeof (SfHint));

  for (FillHint *hint = NULL; fill_hint_next (list, &hint);)
    if (hint->is_wall == walls)
      g_array_append_val (shapes, hint->shape);
  return shapes;
}

gsize
fill_hint_list_count_points (const FillHintList *list)
{
  gsize count = 0;

  for (FillHint *hint = NULL; fill_hint_next (list, &hint);)
    count += hint->is_wall ? 0 : hint->shape.n_points;
  return count;
}

const gchar *
fill_hint_spell_color (const FillHint *hint)
{
  g_autofree gchar *text =
      hint->spelling ? NULL : fill_label_to_text (hint->shape.color);

  return text ? g_intern_string (text) : hint->spelling;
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
          || fill_hint_spell_color (one) != fill_hint_spell_color (other))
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
