#include "outline.h"

#include <math.h>

#define SHORTEST_SIGHT 3

/* Walks with the ink on the left, starting below it. */
static void
trace_one (const SfPlane *paper, SfPlane *traced, SfPoint start, SfList *sites)
{
  SfPoint at = start, heading = { 1, 0 };

  do
    {
      SfPoint left = { heading.y, -heading.x };
      SfPoint ahead = sf_point_add (at, heading);

      if (heading.x == 1)
        sf_plane_set (traced, at.x, at.y);

      gboolean blocked = !sf_plane_get (paper, ahead.x, ahead.y);

      if (!blocked && sf_plane_get (paper, ahead.x + left.x, ahead.y + left.y))
        {
          /* Round a corner of the ink, which is listed on leaving it. */
          at = sf_point_add (ahead, left);
          heading = left;
          continue;
        }
      SF_LIST_PUSH (paper->job, sites, SfSite, at.x + left.x, at.y + left.y, 0,
                    0);
      if (blocked)
        heading = (SfPoint){ -left.x, -left.y };
      else
        at = ahead;
    }
  while (at.x != start.x || at.y != start.y || heading.x != 1);

  if (paper->job->ticks++ % 1024 == 0)
    sf_job_report (paper->job, 0);
}

/* At the end of a stroke, the outline on both sides has come from the same
 * direction. Strokes differ in width, so this looks at several distances. A
 * speck is too short for any of them, and has no ends. */
static void
find_directions (SfSite *sites, gssize count)
{
  for (gssize sight = SHORTEST_SIGHT;
       sight <= SF_OUTLINE_SIGHT && 3 * sight <= count; sight *= 2)
    for (gssize i = 0; i < count; i++)
      {
        SfSite *site = &sites[i];
        const SfSite *before =
            &sites[i >= sight ? i - sight : i - sight + count];
        const SfSite *after =
            &sites[i + sight < count ? i + sight : i + sight - count];
        gfloat ax = (gfloat) (site->x - before->x),
               ay = (gfloat) (site->y - before->y);
        gfloat bx = (gfloat) (site->x - after->x),
               by = (gfloat) (site->y - after->y);
        gfloat x = ax + bx, y = ay + by;

        /* Only where the ink bulges, and not where the paper does. */
        if (ax * by - ay * bx < 0
            && x * x + y * y < 3.6f * (gfloat) (sight * sight))
          continue;

        gfloat scale =
            1
            / MAX (sqrtf (2 * (ax * ax + ay * ay + bx * bx + by * by)),
                   2.0f * (gfloat) sight);

        x *= scale;
        y *= scale;
        if (x * x + y * y
            > site->point_x * site->point_x + site->point_y * site->point_y)
          {
            site->point_x = x;
            site->point_y = y;
          }
      }
}

void
sf_outline_trace (const SfPlane *paper, SfList *sites)
{
  SfPlane *traced = sf_plane_new_like (paper);

  SF_FOREACH_CELL (cell, paper->used)
    for (gint y = cell.y * SF_TILE; y < (cell.y + 1) * SF_TILE; y++)
      {
        /* Every outline has a pixel of paper right below ink. */
        guint64 starts = sf_plane_word (paper, cell.x, y)
                         & ~sf_plane_word (paper, cell.x, y - 1);

        while (starts && (starts &= ~sf_plane_word (traced, cell.x, y)))
          {
            gsize first = sites->length;

            trace_one (
                paper, traced,
                (SfPoint){ cell.x * SF_TILE + sf_lowest_bit (starts), y },
                sites);
            find_directions (&SF_LIST_AT (sites, SfSite, first),
                             (gssize) (sites->length - first));
          }
      }
  sf_grid_free (traced);
}
