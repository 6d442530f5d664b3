#include "loop.h"

#include <math.h>

typedef struct
{
  gint x, y;
  gint turn; /* 1 downwards and -1 upwards */
} Crossing;

static gint
compare_crossings (gconstpointer first, gconstpointer second)
{
  const Crossing *a = first, *b = second;

  return a->y != b->y ? a->y - b->y : a->x - b->x;
}

static void
cross_rows (SfJob *job, SfPoint from, SfPoint to, SfRect picture,
            SfList *crossings)
{
  gint64 end = MIN (MAX (from.y, to.y), (gint64) picture.y + picture.height);

  for (gint y = MAX (MIN (from.y, to.y), picture.y); y < end; y++)
    {
      gdouble x = from.x
                  + ((gdouble) to.x - from.x) * ((gdouble) y - from.y)
                        / ((gdouble) to.y - from.y);

      SF_LIST_PUSH (job, crossings, Crossing,
                    (gint) CLAMP (ceil (x) - picture.x, 0, picture.width),
                    y - picture.y, from.y < to.y ? 1 : -1);
      sf_job_tick (job);
    }
}

void
sf_loop_add_runs (SfJob *job, const SfHint *loop, SfRect picture, SfList *runs)
{
  SfList list = { 0 };

  for (gsize i = 0; i < loop->n_points; i++)
    cross_rows (job, loop->points[i], loop->points[(i + 1) % loop->n_points],
                picture, &list);
  sf_list_sort (&list, sizeof (Crossing), compare_crossings);

  const Crossing *crossings = list.items;
  gint winding = 0;

  /* The turns of each row add up to nothing. */
  for (gsize i = 0; i + 1 < list.length; i++)
    if ((winding += crossings[i].turn) && crossings[i].x < crossings[i + 1].x)
      SF_LIST_PUSH (job, runs, SfColorRun, crossings[i].x, crossings[i + 1].x,
                    crossings[i].y, loop->color);
  sf_list_clear (job, &list);
}
