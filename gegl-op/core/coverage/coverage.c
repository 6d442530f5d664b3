/* Answers questions about a finished fill. */
#include "coverage.h"

guint64
sf_fill_get_area (const SfFill *fill)
{
  return fill->area;
}

SfRect
sf_fill_get_box (const SfFill *fill)
{
  return fill->box;
}

const SfStats *
sf_fill_get_stats (const SfFill *fill)
{
  return &fill->stats;
}

void
sf_fill_foreach_span (const SfFill *fill, SfSpanFunc func, gpointer data)
{
  SfRect tiles = fill->region->used;

  for (gint y = fill->box.y; y < fill->box.y + fill->box.height; y++)
    {
      gint start = 0, end = 0;

      for (gint column = tiles.x; column < tiles.x + tiles.width; column++)
        for (guint64 bits = sf_plane_word (fill->region, column, y); bits;)
          {
            gint x, length = sf_take_run (&bits, &x);

            x += column * SF_TILE;
            if (x != end)
              {
                if (end > start)
                  func (start, y, end - start, data);
                start = x;
              }
            end = x + length;
          }
      if (end > start)
        func (start, y, end - start, data);
    }
}

gfloat
sf_fill_get_coverage (const SfFill *fill, gint x, gint y)
{
  return (gfloat) sf_fill_coverage_at (fill, x, y) / SF_FULL_COVERAGE;
}

guint32
sf_fill_get_order (const SfFill *fill, gint x, gint y)
{
  if (!fill->order || !sf_grid_contains (fill->order, x, y))
    return 0;

  const guint32 *tile = sf_grid_peek (fill->order, x >> 6, y >> 6);

  return tile ? tile[sf_tile_offset (x, y)] : 0;
}

guint32
sf_fill_get_last_order (const SfFill *fill)
{
  return fill->last_order;
}

SfTileKind
sf_fill_get_tile_kind (const SfFill *fill, gint column, gint row)
{
  const guint64 *bits = sf_plane_tile (fill->region, column, row);

  if (bits == sf_empty_tile)
    return SF_TILE_EMPTY;
  if (sf_grid_peek (fill->deficit, column, row))
    return SF_TILE_SOFT;
  return bits == sf_full_tile ? SF_TILE_FULL : SF_TILE_HARD;
}

const guint64 *
sf_fill_get_tile_bits (const SfFill *fill, gint column, gint row)
{
  return sf_plane_tile (fill->region, column, row);
}

const SfMix *
sf_fill_get_tile_mixes (const SfFill *fill, gint column, gint row)
{
  return fill->mixes ? sf_grid_peek (fill->mixes, column, row) : NULL;
}

const SfCut *
sf_fill_get_cuts (const SfFill *fill, gsize *count)
{
  *count = fill->cuts.length;
  return fill->cuts.items;
}
