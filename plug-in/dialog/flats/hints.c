#include "hints.h"

#include "dialog/marks.h"

struct FillHints
{
  FillPage *page;
  GPtrArray *states; /* FillHintList, from the first */
  guint now;
  gboolean were_edited; /* before the first state */

  gboolean is_changing; /* the last edit turned `from` into `to` */
  guint32 from, to;
};

static FillHintList *
get_list (const FillHints *hints)
{
  return hints->states->pdata[hints->now];
}

static guint32
get_rgb (const FillHint *hint)
{
  return hint->shape.color ? hint->shape.color >> 8 : SF_NO_RGB;
}

static void
add_in_color (FillHintList *list, FillHint hint, guint32 rgb)
{
  fill_hint_set_label (&hint, rgb == SF_NO_RGB ? 0 : rgb << 8 | 255);
  fill_hint_list_add (list, hint);
}

static void
publish (FillHints *hints)
{
  hints->is_changing = FALSE;
  fill_page_set_hints (hints->page, g_array_ref (get_list (hints)));
  g_object_notify (G_OBJECT (hints->page->options), "hints");
}

/* Makes this the last state, and takes over the list. */
static void
set_state (FillHints *hints, guint index, FillHintList *list)
{
  g_ptr_array_set_size (hints->states, (gint) index);
  g_ptr_array_add (hints->states, list);
  hints->now = index;
  publish (hints);
}

/* The top area that a click lies in, or NULL. */
static const FillHint *
find_area (const FillHints *hints, const GArray *path)
{
  const FillHint *area = NULL;

  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (path->len == 1 && hint->shape.is_area
        && fill_loop_encloses (hint->shape.points, hint->shape.n_points,
                               g_array_index (path, SfPoint, 0)))
      area = hint;
  return area;
}

static gboolean
is_touched (const FillHint *hint, const FillViewport *view, const GArray *path)
{
  return hint->origin != FILL_HINT_ADOPTED
         && fill_mark_is_touched (view, hint->shape.points,
                                  hint->shape.n_points, path);
}

/* A dot replaces the dots that it touches. In an area it would not show, so the
 * area gets its colour instead. */
void
fill_hints_add (FillHints *hints, const FillViewport *view, const GArray *path,
                guint32 rgb)
{
  FillHintList *list = fill_hint_list_new ();
  const FillHint *area = find_area (hints, path);

  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (hint == area)
      add_in_color (list, *hint, rgb);
    else if (area || path->len > 1 || hint->shape.n_points > 1
             || !is_touched (hint, view, path))
      fill_hint_list_add (list, *hint);
  if (!area)
    add_in_color (
        list,
        (FillHint){ { (SfPoint *) path->data, path->len }, FILL_HINT_NEW },
        rgb);
  set_state (hints, hints->now + 1, list);
}

void
fill_hints_add_area (FillHints *hints, const GArray *loop, guint32 rgb)
{
  FillHintList *list = fill_hint_list_pick (get_list (hints), FILL_HINT_ANY);

  add_in_color (
      list,
      (FillHint){ { (SfPoint *) loop->data, loop->len, .is_area = TRUE },
                  FILL_HINT_NEW },
      rgb);
  set_state (hints, hints->now + 1, list);
}

/* Takes over the list of the hints that are left. */
static void
keep_only (FillHints *hints, FillHintList *rest)
{
  if (rest->len < get_list (hints)->len)
    set_state (hints, hints->now + 1, rest);
  else
    g_array_unref (rest);
}

void
fill_hints_erase (FillHints *hints, const FillViewport *view,
                  const GArray *path)
{
  FillHintList *rest = fill_hint_list_new ();
  const FillHint *area = find_area (hints, path);

  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (is_touched (hint, view, path))
      area = NULL;
  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (hint != area && !is_touched (hint, view, path))
      fill_hint_list_add (rest, *hint);
  keep_only (hints, rest);
}

void
fill_hints_erase_outside (FillHints *hints, const GeglRectangle *page)
{
  FillHintList *rest = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (fill_hint_fits (hint, page))
      fill_hint_list_add (rest, *hint);
  keep_only (hints, rest);
}

void
fill_hints_change_color (FillHints *hints, guint32 from, guint32 to)
{
  FillHintList *list = fill_hint_list_new ();

  /* Or a colour that is dragged past another would take that one along. */
  if (hints->is_changing && from == hints->to)
    {
      from = hints->from;
      hints->now--;
    }
  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (get_rgb (hint) == from)
      add_in_color (list, *hint, to);
    else
      fill_hint_list_add (list, *hint);
  set_state (hints, hints->now + 1, list);
  hints->is_changing = TRUE;
  hints->from = from;
  hints->to = to;
}

gboolean
fill_hints_can_step (const FillHints *hints, gint direction)
{
  return hints->now + direction < hints->states->len;
}

void
fill_hints_step (FillHints *hints, gint direction)
{
  if (!fill_hints_can_step (hints, direction))
    return;
  hints->now += direction;
  publish (hints);
}

gboolean
fill_hints_are_edited (const FillHints *hints)
{
  return hints->were_edited
         || !fill_hint_lists_agree (hints->states->pdata[0], get_list (hints));
}

GArray *
fill_hints_list_colors (const FillHints *hints)
{
  GArray *rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (g_hash_table_add (seen, GUINT_TO_POINTER (get_rgb (hint))))
      g_array_append_vals (rgbs, &(guint32){ get_rgb (hint) }, 1);
  return rgbs;
}

void
fill_hints_draw (const FillHints *hints, const FillViewport *view,
                 cairo_t *cairo)
{
  for (FillHint *hint = NULL; fill_hint_next (get_list (hints), &hint);)
    if (hint->shape.is_area)
      fill_mark_draw_loop (cairo, view, hint->shape.points,
                           hint->shape.n_points);
    else if (hint->origin != FILL_HINT_ADOPTED)
      fill_mark_draw (cairo, view, hint->shape.points, hint->shape.n_points,
                      get_rgb (hint));
}

void
fill_hints_catch_up (FillHints *hints)
{
  if (fill_hint_lists_agree (hints->page->hints, get_list (hints)))
    return;
  hints->were_edited = fill_hints_are_edited (hints);
  set_state (hints, 0, g_array_ref (hints->page->hints));
}

FillHints *
fill_hints_new (FillPage *page)
{
  FillHints *hints = g_new0 (FillHints, 1);

  hints->page = page;
  hints->states =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  set_state (hints, 0, g_array_ref (page->hints));
  return hints;
}

void
fill_hints_free (FillHints *hints)
{
  g_ptr_array_unref (hints->states);
  g_free (hints);
}
