/* One bit a pixel. A tile is 64 words, a word a row, with bit 0 on the left.
 * Bits outside the picture are 0, so a tile on its edge is seldom "full". */
#pragma once

#include "grid.h"

typedef SfGrid SfPlane;

extern const guint64 sf_empty_tile[SF_TILE];
extern const guint64 sf_full_tile[SF_TILE];

SfPlane *sf_plane_new (SfJob *job, gint width, gint height);

static inline SfPlane *
sf_plane_new_like (const SfGrid *other)
{
  return sf_plane_new (other->job, other->width, other->height);
}

static inline const guint64 *
sf_plane_tile (const SfPlane *plane, gint column, gint row)
{
  const guint64 *tile = sf_grid_peek (plane, column, row);

  return tile ? tile : sf_empty_tile;
}

/* In a large picture, a tile has left the cache by the time its turn comes. */
SF_PREFETCHER void
sf_plane_prefetch (const SfPlane *plane, SfPoint tile)
{
  const guint64 *rows = sf_grid_peek (plane, tile.x, tile.y);

  for (gint y = 0; y < SF_TILE && rows; y += 8)
    __builtin_prefetch (rows + y);
}

/* A tile that may be written: a shared constant is copied first. */
guint64 *sf_plane_edit (SfPlane *plane, gint column, gint row);

/* Replaces a tile, by a shared constant if it is empty or full. Bits outside
 * the picture are dropped. */
void sf_plane_store (SfPlane *plane, gint column, gint row,
                     const guint64 *bits);

static inline gboolean
sf_tile_get (const guint64 *tile, gint x, gint y)
{
  return (gboolean) (tile[y & 63] >> (x & 63) & 1);
}

/* FALSE outside the picture. */
static inline gboolean
sf_plane_get (const SfPlane *plane, gint x, gint y)
{
  return sf_grid_contains (plane, x, y)
         && sf_tile_get (sf_plane_tile (plane, x >> 6, y >> 6), x, y);
}

/* The 64 pixels of row `y` in a column of tiles; 0 outside the picture. */
static inline guint64
sf_plane_word (const SfPlane *plane, gint column, gint y)
{
  if ((guint) column >= (guint) plane->columns
      || (guint) y >= (guint) plane->height)
    return 0;
  return sf_plane_tile (plane, column, y >> 6)[y & 63];
}

static inline void
sf_plane_add_word (SfPlane *plane, gint column, gint y, guint64 bits)
{
  guint64 *tile = sf_grid_peek (plane, column, y >> 6);

  if (G_UNLIKELY (!tile || tile == sf_empty_tile || tile == sf_full_tile))
    tile = sf_plane_edit (plane, column, y >> 6);
  tile[y & 63] |= bits;
}

static inline void
sf_plane_set (SfPlane *plane, gint x, gint y)
{
  sf_plane_add_word (plane, x >> 6, y, (guint64) 1 << (x & 63));
}

/* The 64 pixels from x, y on. Outside the picture they are 0, or with `wrap`
 * the picture repeats. */
guint64 sf_plane_read (const SfPlane *plane, gint x, gint y, gboolean wrap);

typedef enum
{
  SF_PLANE_ADD,
  SF_PLANE_SUBTRACT,
  SF_PLANE_INTERSECT,
} SfPlaneOp;

void sf_plane_combine (SfPlane *plane, SfPlaneOp op, const SfPlane *other);

SfPlane *sf_plane_copy (const SfPlane *plane);

/* A plane of the part's size. Beyond its edges, the picture repeats. */
SfPlane *sf_plane_copy_part (const SfPlane *plane, SfRect part);

/* Whether every tile near `tiles` is SF_TILE_EMPTY or SF_TILE_FULL; otherwise
 * SF_TILE_HARD. `margin` is in pixels. */
SfTileKind sf_plane_survey (const SfPlane *plane, SfRect tiles, gint margin,
                            gboolean wrap);

/* Counts the set pixels and finds their box. */
guint64 sf_plane_measure (const SfPlane *plane, SfRect *box);
