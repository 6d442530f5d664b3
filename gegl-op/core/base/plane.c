#include "plane.h"

#define EIGHT_TIMES(value)                                                     \
  value, value, value, value, value, value, value, value

const guint64 sf_empty_tile[SF_TILE] = { 0 };
const guint64 sf_full_tile[SF_TILE] = { EIGHT_TIMES (
    EIGHT_TIMES (SF_ALL_BITS)) };

SfPlane *
sf_plane_new (SfJob *job, gint width, gint height)
{
  return sf_grid_new (job, width, height, sizeof sf_full_tile);
}

guint64 *
sf_plane_edit (SfPlane *plane, gint column, gint row)
{
  const guint64 *old = sf_plane_tile (plane, column, row);

  if (old != sf_empty_tile && old != sf_full_tile)
    return sf_grid_peek (plane, column, row);

  guint64 *tile = sf_grid_new_tile (plane);

  if (old == sf_full_tile)
    memcpy (tile, old, sizeof sf_full_tile);
  sf_grid_put (plane, column, row, tile);
  return tile;
}

void
sf_plane_store (SfPlane *plane, gint column, gint row, const guint64 *bits)
{
  SfRect rect = sf_grid_tile_rect (plane, column, row);
  guint64 clipped[SF_TILE];
  guint64 any = 0, all = SF_ALL_BITS;

  if (rect.width < SF_TILE || rect.height < SF_TILE)
    {
      for (gint y = 0; y < SF_TILE; y++)
        clipped[y] =
            y < rect.height ? bits[y] & sf_bits_between (0, rect.width - 1) : 0;
      bits = clipped;
    }
  for (gint y = 0; y < SF_TILE; y++)
    {
      any |= bits[y];
      all &= bits[y];
    }
  if (any == 0 || all == SF_ALL_BITS)
    sf_grid_put (plane, column, row, any ? sf_full_tile : sf_empty_tile);
  else
    memmove (sf_plane_edit (plane, column, row), bits, sizeof clipped);
}

guint64
sf_plane_read (const SfPlane *plane, gint x, gint y, gboolean wrap)
{
  if (wrap)
    {
      guint64 bits = 0;

      x = sf_modulo (x, plane->width);
      y = sf_modulo (y, plane->height);
      for (gint done = 0; done < 64; done += plane->width - x, x = 0)
        bits |= sf_plane_read (plane, x, y, FALSE) << done;
      return bits;
    }

  gint shift = x & 63;
  guint64 bits = sf_plane_word (plane, x >> 6, y) >> shift;

  return shift ? bits | sf_plane_word (plane, (x >> 6) + 1, y) << (64 - shift)
               : bits;
}

void
sf_plane_combine (SfPlane *plane, SfPlaneOp op, const SfPlane *other)
{
  SfRect tiles = op == SF_PLANE_ADD ? other->used : plane->used;
  const guint64 *neutral =
      op == SF_PLANE_INTERSECT ? sf_full_tile : sf_empty_tile;

  SF_FOREACH_CELL (cell, tiles)
    {
      const guint64 *ours = sf_plane_tile (plane, cell.x, cell.y);
      const guint64 *theirs = sf_plane_tile (other, cell.x, cell.y);
      guint64 bits[SF_TILE];

      if (theirs == neutral)
        continue;
      for (gint y = 0; y < SF_TILE; y++)
        bits[y] = op == SF_PLANE_ADD        ? ours[y] | theirs[y]
                  : op == SF_PLANE_SUBTRACT ? ours[y] & ~theirs[y]
                                            : ours[y] & theirs[y];
      sf_plane_store (plane, cell.x, cell.y, bits);
    }
}

SfPlane *
sf_plane_copy (const SfPlane *plane)
{
  SfPlane *copy = sf_plane_new_like (plane);

  sf_plane_combine (copy, SF_PLANE_ADD, plane);
  return copy;
}

SfPlane *
sf_plane_copy_part (const SfPlane *plane, SfRect part)
{
  SfPlane *copy = sf_plane_new (plane->job, part.width, part.height);
  SfRect tiles = sf_rect_to_tiles (sf_grid_bounds (copy));

  SF_FOREACH_CELL (cell, tiles)
    {
      guint64 bits[SF_TILE];

      for (gint y = 0; y < SF_TILE; y++)
        bits[y] = sf_plane_read (plane, part.x + cell.x * SF_TILE,
                                 part.y + cell.y * SF_TILE + y, TRUE);
      sf_plane_store (copy, cell.x, cell.y, bits);
    }
  return copy;
}

SfTileKind
sf_plane_survey (const SfPlane *plane, SfRect tiles, gint margin, gboolean wrap)
{
  SfRect pixels =
      sf_rect_pad ((SfRect){ tiles.x * SF_TILE, tiles.y * SF_TILE,
                             tiles.width * SF_TILE, tiles.height * SF_TILE },
                   margin);
  SfRect inside = sf_rect_intersect (pixels, sf_grid_bounds (plane));
  SfRect near = sf_rect_to_tiles (inside);
  const guint64 *first = sf_plane_tile (plane, near.x, near.y);

  if (wrap && (inside.width < pixels.width || inside.height < pixels.height))
    return SF_TILE_HARD;
  if (first != sf_empty_tile && first != sf_full_tile)
    return SF_TILE_HARD;
  SF_FOREACH_CELL (cell, near)
    if (sf_plane_tile (plane, cell.x, cell.y) != first)
      return SF_TILE_HARD;
  return first == sf_full_tile ? SF_TILE_FULL : SF_TILE_EMPTY;
}

/* Adds bits in parallel: a baseline x86-64 has no instruction for it, and
 * this form vectorises. */
static guint
count_tile (const guint64 *tile)
{
  guint64 sums = 0;

  for (gint y = 0; y < SF_TILE; y++)
    {
      guint64 bits = tile[y];

      bits -= bits >> 1 & 0x5555555555555555;
      bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
      bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
      sums += (bits + (bits >> 8)) & 0x00ff00ff00ff00ff;
    }
  return (guint) (sums * 0x0001000100010001 >> 48);
}

static SfRect
tile_box (const guint64 *tile, SfPoint cell)
{
  guint64 columns = 0, rows = 0;

  for (gint y = 0; y < SF_TILE; y++)
    {
      columns |= tile[y];
      rows |= (guint64) (tile[y] != 0) << y;
    }
  if (!rows)
    return (SfRect){ 0 };

  gint left = sf_lowest_bit (columns), top = sf_lowest_bit (rows);

  return (SfRect){ cell.x * SF_TILE + left, cell.y * SF_TILE + top,
                   sf_highest_bit (columns) - left + 1,
                   sf_highest_bit (rows) - top + 1 };
}

guint64
sf_plane_measure (const SfPlane *plane, SfRect *box)
{
  guint64 area = 0;

  *box = (SfRect){ 0 };
  SF_FOREACH_CELL (cell, plane->used)
    {
      const guint64 *tile = sf_plane_tile (plane, cell.x, cell.y);
      SfRect rect = sf_grid_tile_rect (plane, cell.x, cell.y);

      sf_plane_prefetch (
          plane, (SfPoint){ MIN (cell.x + 8, plane->columns - 1), cell.y });
      if (tile == sf_empty_tile)
        continue;
      area += tile == sf_full_tile ? SF_TILE_PIXELS : count_tile (tile);
      if (tile == sf_full_tile)
        *box = sf_rect_union (*box, rect);
      else if (!sf_rect_contains (*box, (SfPoint){ rect.x, rect.y })
               || !sf_rect_contains (*box,
                                     (SfPoint){ rect.x + rect.width - 1,
                                                rect.y + rect.height - 1 }))
        *box = sf_rect_union (*box, tile_box (tile, cell));
    }
  return area;
}
