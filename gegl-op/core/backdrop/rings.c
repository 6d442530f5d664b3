#include "rings.h"

SfPlane *
sf_rings_invert (const SfPlane *plane)
{
  SfPlane *rest = sf_plane_new_like (plane);

  SF_FOREACH_CELL (cell, sf_rect_to_tiles (sf_grid_bounds (plane)))
    sf_plane_store (rest, cell.x, cell.y, sf_full_tile);
  sf_plane_combine (rest, SF_PLANE_SUBTRACT, plane);
  return rest;
}

SfPlane *
sf_ring_new_border (const SfGrid *like)
{
  SfPlane *border = sf_plane_new_like (like);

  for (gint x = 0; x < like->width; x++)
    {
      sf_plane_set (border, x, 0);
      sf_plane_set (border, x, like->height - 1);
    }
  for (gint y = 0; y < like->height; y++)
    {
      sf_plane_set (border, 0, y);
      sf_plane_set (border, like->width - 1, y);
    }
  return border;
}

SfPlane *
sf_ring_add (SfPlane *plane)
{
  SfPlane *ring = sf_plane_new_like (plane);

  SF_FOREACH_CELL (cell, sf_rect_to_tiles (sf_grid_bounds (plane)))
    {
      guint64 bits[SF_TILE];

      if (sf_plane_survey (plane, (SfRect){ cell.x, cell.y, 1, 1 }, 1, FALSE)
          != SF_TILE_HARD)
        continue;
      for (gint row = 0, y = cell.y * SF_TILE; row < SF_TILE; row++, y++)
        {
          guint64 own = sf_plane_word (plane, cell.x, y);

          bits[row] = ~own
                      & (own << 1 | sf_plane_word (plane, cell.x - 1, y) >> 63
                         | own >> 1 | sf_plane_word (plane, cell.x + 1, y) << 63
                         | sf_plane_word (plane, cell.x, y - 1)
                         | sf_plane_word (plane, cell.x, y + 1));
        }
      sf_plane_store (ring, cell.x, cell.y, bits);
    }
  sf_plane_combine (plane, SF_PLANE_ADD, ring);
  return ring;
}

void
sf_ring_foreach (const SfPlane *ring, void (*func) (SfPoint at, gpointer data),
                 gpointer data)
{
  SF_FOREACH_CELL (cell, ring->used)
    {
      const guint64 *tile = sf_plane_tile (ring, cell.x, cell.y);

      for (gint y = 0; y < SF_TILE && tile != sf_empty_tile; y++)
        for (guint64 bits = tile[y]; bits; bits &= bits - 1)
          {
            func ((SfPoint){ cell.x * SF_TILE + sf_lowest_bit (bits),
                             cell.y * SF_TILE + y },
                  data);
            sf_job_tick (ring->job);
          }
    }
}
