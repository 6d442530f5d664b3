#include "walls.h"

#include <glib/gi18n-lib.h>

/* The ends may lie anywhere, so the numbers are wide. */
static void
draw_stretch (SfPlane *plane, SfPoint from, SfPoint to, SfPoint origin)
{
  gint64 across = (gint64) to.x - from.x, down = (gint64) to.y - from.y,
         steps = ABS (across) + ABS (down);

  for (gint64 step = 0; step <= steps; step++)
    {
      gint64 sideways = (step * ABS (across) + steps / 2) / MAX (steps, 1),
             x = from.x + (across < 0 ? -sideways : sideways) - origin.x,
             y = from.y + (down < 0 ? -1 : 1) * (step - sideways) - origin.y;

      if (x >= 0 && x < plane->width && y >= 0 && y < plane->height)
        sf_plane_set (plane, (gint) x, (gint) y);
      sf_job_tick (plane->job);
    }
}

SfPlane *
sf_walls_draw (SfJob *job, const SfWalls *walls, gint width, gint height)
{
  SfPlane *plane = sf_plane_new (job, width, height);
  gint64 length = 0;

  for (gsize i = 0; i < walls->count; i++)
    for (gsize j = 0; j < walls->strokes[i].n_points; j++)
      {
        SfPoint from = walls->strokes[i].points[j - (j > 0)],
                to = walls->strokes[i].points[j];

        length += ABS ((gint64) to.x - from.x) + ABS ((gint64) to.y - from.y);
        if (length > SF_MAX_STROKE_PIXELS)
          sf_job_fail (job, SF_ERROR_TOO_LARGE,
                       _ ("%s: the limit is %d pixels of stroke"), "walls",
                       SF_MAX_STROKE_PIXELS);
        draw_stretch (plane, from, to, walls->origin);
      }
  return plane;
}
