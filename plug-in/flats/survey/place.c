#include "place.h"

#include <math.h>

FillPlace
fill_place_at (SfPoint offset)
{
  return (FillPlace){ FALSE, { 1, 1 }, { offset.x, offset.y } };
}

FillPlace
fill_place_between (SfRect from, SfRect to, gint way)
{
  const gint old[2][2] = { { from.x, from.width }, { from.y, from.height } },
             new[2][2] = { { to.x, to.width }, { to.y, to.height } };
  FillPlace place = { (way & FILL_WAY_SWAPS) != 0 };

  for (gint i = 0; i < 2; i++)
    {
      const gint *source = old[i ^ place.swaps];
      gboolean mirrors = way >> i & 1;

      place.scale[i] =
          (mirrors ? -1.0 : 1.0) * MAX (new[i][1], 1) / MAX (source[1], 1);
      place.shift[i] =
          new[i][0] + mirrors *new[i][1] - place.scale[i] * source[0];
    }
  return place;
}

FillPlace
fill_place_rebase (FillPlace place, SfPoint from, SfPoint to)
{
  place.shift[0] += to.x - place.scale[0] * (place.swaps ? from.y : from.x);
  place.shift[1] += to.y - place.scale[1] * (place.swaps ? from.x : from.y);
  return place;
}

gboolean
fill_places_are_near (FillPlace a, FillPlace b, gint pixels)
{
  return a.swaps == b.swaps && a.scale[0] == b.scale[0]
         && a.scale[1] == b.scale[1] && fabs (a.shift[0] - b.shift[0]) <= pixels
         && fabs (a.shift[1] - b.shift[1]) <= pixels;
}

gboolean
fill_place_is_shift (const FillPlace *place)
{
  return !place->swaps && place->scale[0] == 1 && place->scale[1] == 1;
}

gint
fill_place_get_blur (const FillPlace *place)
{
  gdouble x = fabs (place->scale[0]), y = fabs (place->scale[1]);

  return x == 1 && y == 1 ? 0 : (gint) ceil (2 * CLAMP (MAX (x, y), 1, 16));
}

static gint
map (const FillPlace *place, gint axis, gdouble position)
{
  position = floor (position * place->scale[axis] + place->shift[axis]);
  return (gint) CLAMP (position, G_MININT, G_MAXINT);
}

SfPoint
fill_place_point (const FillPlace *place, gdouble x, gdouble y)
{
  return (SfPoint){ map (place, 0, place->swaps ? y : x),
                    map (place, 1, place->swaps ? x : y) };
}

void
fill_place_hints (const FillPlace *place, FillHintList *hints)
{
  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    for (gsize i = 0; i < hint->shape.n_points; i++)
      {
        SfPoint *point = (SfPoint *) &hint->shape.points[i];

        *point = fill_place_point (place, point->x + 0.5, point->y + 0.5);
      }
}

static gint
compare_runs (gconstpointer first, gconstpointer second)
{
  const SfColorRun *a = first, *b = second;

  return a->y != b->y ? a->y - b->y : a->x - b->x;
}

static FillRuns *
transpose (const FillRuns *runs)
{
  FillRuns *columns = fill_runs_new ();
  guint32 here, above;

  /* A run starts in each column where it changes, and ends with the next. */
  FILL_WALK (walk, { runs, &here }, { runs, &above, 1 })
    for (gint x = walk.x; here != above && x < walk.end; x++)
      g_array_append_vals (columns,
                           &(SfColorRun){ walk.y,
                                          FILL_RUN (runs, runs->len - 1)->y + 1,
                                          x, here },
                           1);
  g_array_sort (columns, compare_runs);
  for (guint i = 1; i < columns->len; i++)
    if (FILL_RUN (columns, i)->x > 0)
      FILL_RUN (columns, i - 1)->end = FILL_RUN (columns, i)->x;
  return columns;
}

FillRuns *
fill_place_runs (const FillPlace *place, const FillRuns *runs, SfRect page)
{
  g_autoptr (FillRuns) rows =
      place->swaps ? transpose (runs) : g_array_ref ((FillRuns *) runs);
  FillRuns *placed = fill_runs_new ();
  gboolean mirrors = place->scale[0] < 0;
  gint blur = fill_place_get_blur (place),
       last = FILL_RUN (rows, rows->len - 1)->y;
  FillPlace rounding = *place;

  rounding.shift[0] += 0.5;
  for (gint y = 0; y < page.height; y++)
    {
      gdouble from = (y + 0.5 - place->shift[1]) / place->scale[1];
      gint row = (gint) floor (CLAMP (from, 0, last));
      guint first = fill_runs_find (rows, (SfPoint){ 0, row }),
            count = fill_runs_find (rows, (SfPoint){ 0, row + 1 }) - first;

      if (fabs (from - row - 0.5) > 0.5 + blur / fabs (place->scale[1]))
        continue;
      for (guint i = 0; i < count; i++)
        {
          SfColorRun run =
              *FILL_RUN (rows, first + (mirrors ? count - 1 - i : i));
          gint x = map (&rounding, 0, mirrors ? run.end : run.x)
                   - (i == 0 ? blur : 0),
               end = map (&rounding, 0, mirrors ? run.x : run.end)
                     + (i == count - 1 ? blur : 0);

          spanfill_runs_add (
              placed,
              (SfColorRun){ MAX (x, 0), MIN (end, page.width), y, run.color });
        }
    }
  return placed;
}
