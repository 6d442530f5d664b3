#include "walls.h"

#include <math.h>

#include "base/walls.h"
#include "ink/ink.h"

SfPlane *
sf_fill_shut_walls (SfFill *fill)
{
  const SfRequest *request = fill->request;

  if (!request->walls.count)
    return NULL;

  SfPlane *walls = sf_walls_draw (&fill->job, &request->walls, request->width,
                                  request->height);

  if (!fill->wall)
    {
      SfRect tiles = sf_rect_to_tiles (sf_grid_bounds (walls));

      fill->wall = sf_matcher_new_for_plane (sf_plane_new_like (walls));
      SF_FOREACH_CELL (tile, tiles)
        sf_plane_store (fill->wall->open, tile.x, tile.y, sf_full_tile);
    }
  sf_matcher_narrow (fill->wall, walls);
  sf_plane_combine (fill->wall->open, SF_PLANE_SUBTRACT, walls);
  return walls;
}

static gboolean
look_alike (const SfFill *fill, SfPoint first, SfPoint second)
{
  const SfRequest *request = fill->request;
  SfColor a = sf_source_color_at (request->picture, first),
          b = sf_source_color_at (request->picture, second);
  gdouble most = fabs (a.alpha - b.alpha);

  for (gint i = 0; i < 3; i++)
    most = fmax (most,
                 fabs (a.channel[i] * a.alpha - b.channel[i] * b.alpha) / 255);
  return most <= (fill->ink ? fill->ink->style.shade : request->threshold);
}

/* A pixel is taken if it looks like the region beside it, so ink that a wall
 * crosses stays. What is alike beyond it is paper, and no line's edge. */
static void
take_pixel (SfFill *fill, SfPoint at, SfPlane *taken, SfPlane *beyond)
{
  for (gint i = 0; i < 8 && !sf_plane_get (taken, at.x, at.y); i++)
    {
      SfPoint near = sf_point_add (at, sf_neighbours[i]);
      guint16 coverage = sf_fill_coverage_at (fill, near.x, near.y);

      if (!coverage || !look_alike (fill, at, near))
        continue;
      sf_plane_set (taken, at.x, at.y);
      if (coverage < SF_FULL_COVERAGE)
        *sf_fill_edit_deficit (fill, at.x, at.y) = SF_FULL_COVERAGE - coverage;
    }
  for (gint i = 0; i < 8 && sf_plane_get (taken, at.x, at.y); i++)
    {
      SfPoint near = sf_point_add (at, sf_neighbours[i]);

      if (sf_grid_contains (beyond, near.x, near.y)
          && look_alike (fill, at, near))
        sf_plane_set (beyond, near.x, near.y);
    }
}

void
sf_fill_take_walls (SfFill *fill, SfPlane *walls)
{
  if (!walls)
    return;

  SfPlane *taken = sf_plane_new_like (walls),
          *beyond = sf_plane_new_like (walls);

  SF_FOREACH_CELL (tile, walls->used)
    for (gint y = tile.y * SF_TILE; y < (tile.y + 1) * SF_TILE; y++)
      for (guint64 bits = sf_plane_word (walls, tile.x, y); bits;
           bits &= bits - 1)
        take_pixel (fill,
                    (SfPoint){ tile.x * SF_TILE + sf_lowest_bit (bits), y },
                    taken, beyond);
  sf_plane_combine (fill->region, SF_PLANE_ADD, taken);
  sf_plane_combine (fill->wall->open, SF_PLANE_ADD, walls);
  sf_fill_note_paper (fill, beyond);
  sf_grid_free (beyond);
  sf_grid_free (taken);
  sf_grid_free (walls);
}
