#include "edits.h"

#include "dialog/marks.h"

static FillHintList *
add (FillHintList *list, FillHint hint)
{
  hint.origin = FILL_HINT_NEW;
  fill_hint_list_add (list, hint);
  return list;
}

static FillHintList *
copy_hints (const FillFlatsPreview *preview)
{
  return fill_hint_list_pick (preview->page->hints, FILL_HINT_ANY);
}

static guint32
look_up (const FillFlatsPreview *preview, FillMap map, SfPoint point)
{
  const FillRuns *runs = preview->frame.maps[map];

  return runs ? fill_runs_at (
             runs, fill_drawing_place (&preview->survey.drawing, point))
              : FILL_ABSENT;
}

/* The top shape that shows where a click lies, or NULL. */
static const FillHint *
find_shape (const FillFlatsPreview *preview, const GArray *path)
{
  SfPoint at = g_array_index (path, SfPoint, 0);
  const FillHint *shape = NULL;

  for (FillHint *hint = NULL; fill_hint_next (preview->page->hints, &hint);)
    if (path->len == 1 && hint->shape.is_area
        && fill_loop_encloses (hint->shape.points, hint->shape.n_points, at)
        && (!hint->shape.stays_within
            || look_up (preview, FILL_MAP_COLORS, at) == hint->shape.color))
      shape = hint;
  return shape;
}

static gboolean
is_touched (const FillFlatsPreview *preview, const FillHint *hint,
            const GArray *path)
{
  return hint->origin != FILL_HINT_ADOPTED
         && fill_mark_is_touched (preview->window->view, hint->shape.points,
                                  hint->shape.n_points, path);
}

/* Adds what is left of a hint outside some parts of a map. A piece that had
 * only strayed over a line would now count there, so it goes too. */
static void
add_rest (FillHintList *list, const FillFlatsPreview *preview,
          const FillHint *hint, FillMap map, GHashTable *parts)
{
  const SfHint *shape = &hint->shape;
  FillHint piece = *hint;
  gboolean counts = FALSE;

  piece.shape.n_points = 0;
  for (gsize i = 0; i <= shape->n_points; i++)
    if (i < shape->n_points
        && !g_hash_table_contains (
            parts, GUINT_TO_POINTER (look_up (preview, map, shape->points[i]))))
      {
        piece.shape.n_points++;
        counts |= look_up (preview, FILL_MAP_COLORS, shape->points[i])
                  == shape->color;
      }
    else
      {
        piece.shape.points = shape->points + i - piece.shape.n_points;
        if (counts || piece.shape.n_points == shape->n_points)
          fill_hint_list_add (list, piece);
        piece.shape.n_points = 0;
        counts = FALSE;
      }
}

/* The plan deals with those that are adopted. */
static gboolean
may_give_way (const FillHint *hint)
{
  return fill_hint_spreads (hint) && hint->origin != FILL_HINT_ADOPTED;
}

static gboolean
is_on_line (const FillFlatsPreview *preview, SfPoint point)
{
  const FillDrawing *drawing = &preview->survey.drawing;
  SfPoint at = fill_drawing_place (drawing, point);

  return sf_page_is_ink (drawing->analysis, at.x, at.y);
}

FillHintList *
fill_edit_add_hint (FillFlatsPreview *preview, const GArray *path,
                    guint32 label, gboolean divides)
{
  gboolean is_dot = path->len == 1,
           is_settled = is_dot && preview->page->hints->len
                        && fill_flats_preview_settle (preview);
  SfPoint at = g_array_index (path, SfPoint, 0);
  guint32 old = look_up (preview, FILL_MAP_COLORS, at);
  const FillHint *shape = find_shape (preview, path);
  g_autoptr (GHashTable) room = g_hash_table_new (NULL, NULL);
  FillHintList *list = fill_hint_list_new ();

  /* A click on a line may be meant for either side. */
  if (is_settled && !shape && !divides && old != label
      && !is_on_line (preview, at))
    g_hash_table_add (room,
                      GUINT_TO_POINTER (look_up (preview, FILL_MAP_ROOMS, at)));
  for (FillHint *hint = NULL; fill_hint_next (preview->page->hints, &hint);)
    /* A dot would not show in a shape, so the shape gets its colour. */
    if (shape && hint == shape)
      {
        FillHint changed = *hint;

        fill_hint_set_label (&changed, label);
        fill_hint_list_add (list, changed);
      }
    else if (is_dot && !shape && hint->shape.n_points == 1
             && is_touched (preview, hint, path))
      continue;
    else if (may_give_way (hint) && hint->shape.color == old)
      add_rest (list, preview, hint, FILL_MAP_ROOMS, room);
    else
      fill_hint_list_add (list, *hint);
  return shape
             ? list
             : add (list,
                    (FillHint){ { (SfPoint *) path->data, path->len, label } });
}

FillHintList *
fill_edit_add_wall (const FillFlatsPreview *preview, const GArray *path)
{
  return add (
      copy_hints (preview),
      (FillHint){ { (SfPoint *) path->data, path->len }, .is_wall = TRUE });
}

FillHintList *
fill_edit_add_shape (const FillFlatsPreview *preview, const GArray *loop,
                     guint32 label, gboolean stays_within)
{
  return add (copy_hints (preview),
              (FillHint){ { (SfPoint *) loop->data, loop->len, label, TRUE,
                            stays_within } });
}

/* The page, in 0 inside the loop and in 1 outside it. */
static FillRuns *
draw_loop (const FillDrawing *drawing, const GArray *loop)
{
  g_autoptr (FillRuns)
      outside = fill_runs_new_plain (drawing->rect, 1),
      inside = fill_drawing_mark (
          drawing,
          (SfFlatsRequest){
              .hints = &(SfHint){ (SfPoint *) loop->data, loop->len, 0, TRUE },
              .n_hints = 1,
              .n_colors = 1 },
          NULL, NULL);

  return fill_runs_overlay (outside, inside);
}

FillHintList *
fill_edit_color_regions (FillFlatsPreview *preview, const GArray *loop,
                         guint32 label)
{
  if (!fill_flats_preview_settle (preview))
    return copy_hints (preview);

  g_autoptr (FillRuns) sides = draw_loop (&preview->survey.drawing, loop);
  g_autoptr (FillHintList) dots = fill_flats_preview_elect (preview, sides);
  g_autoptr (GHashTable) inside = g_hash_table_new (NULL, NULL);
  FillHintList *list = fill_hint_list_new ();

  for (FillHint *dot = NULL; fill_hint_next (dots, &dot);)
    if (dot->shape.color == 0)
      g_hash_table_add (inside,
                        GUINT_TO_POINTER (look_up (preview, FILL_MAP_REGIONS,
                                                   *dot->shape.points)));
  for (FillHint *hint = NULL; fill_hint_next (preview->page->hints, &hint);)
    if (may_give_way (hint))
      add_rest (list, preview, hint, FILL_MAP_REGIONS, inside);
    else
      fill_hint_list_add (list, *hint);
  for (FillHint *dot = NULL; fill_hint_next (dots, &dot);)
    if (dot->shape.color == 0)
      add (list, (FillHint){ { dot->shape.points, 1, label } });
  return list;
}

FillHintList *
fill_edit_erase (FillFlatsPreview *preview, const GArray *path)
{
  const FillHintList *all = preview->page->hints;
  FillHintList *rest = fill_hint_list_new ();
  const FillHint *shape = find_shape (preview, path);

  for (FillHint *hint = NULL; fill_hint_next (all, &hint);)
    if (is_touched (preview, hint, path))
      shape = NULL;
  for (FillHint *hint = NULL; fill_hint_next (all, &hint);)
    if (hint != shape && !is_touched (preview, hint, path))
      fill_hint_list_add (rest, *hint);
  return rest;
}

FillHintList *
fill_edit_erase_outside (const FillFlatsPreview *preview)
{
  FillHintList *rest = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (preview->page->hints, &hint);)
    if (fill_hint_fits (hint, &preview->extent))
      fill_hint_list_add (rest, *hint);
  return rest;
}
