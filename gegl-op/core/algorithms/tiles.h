/* What both kinds of auto share: a queue of tiles, and for each tile an inbox
 * of the pixels on its border that the flood has come to. */
#pragma once

#include "flood.h"

typedef enum
{
  TOP,
  BOTTOM,
  LEFT,
  RIGHT,
  N_SIDES,
} Side;

/* Pixels along each side of a tile: columns, or rows for LEFT and RIGHT. */
typedef struct
{
  guint64 side[N_SIDES];
} Border;

static const Border sf_whole_border = { { SF_ALL_BITS, SF_ALL_BITS, SF_ALL_BITS,
                                          SF_ALL_BITS } };

/* Floods within a tile. It may read the tiles around it, and post to them. */
typedef void SfVisitFunc (SfFlood *flood, SfList *queue, SfPoint tile);

typedef struct
{
  SfVisitFunc *visit;
  Border *inboxes; /* a tile is in a queue while its inbox is not empty */
  SfList queue;
  const SfPoint *seed; /* during the first visit */
  /* For each thread, where the flood touches each row. Row 0 is at index 1, so
   * that the first and the last row have somewhere harmless to write. The rest
   * keeps the threads' cache lines apart. */
  guint64 touched[SF_MAX_THREADS][SF_TILE + 32];
} SfTiles;

void sf_tiles_prepare (SfFlood *flood, SfVisitFunc *visit);
void sf_tiles_flood (SfFlood *flood, SfPoint seed);

static inline Border *
sf_inbox_of (const SfFlood *flood, gint column, gint row)
{
  return ((SfTiles *) flood->state)->inboxes
         + (gsize) row * flood->region->columns + column;
}

/* FALSE for a full tile, and outside the picture. */
static inline gboolean
sf_inbox_is_open (const SfFlood *flood, gint column, gint row)
{
  const SfPlane *region = flood->region;

  return (guint) column < (guint) region->columns
         && (guint) row < (guint) region->rows
         && sf_grid_peek (region, column, row) != sf_full_tile;
}

static inline void
sf_inbox_post (SfFlood *flood, SfList *queue, gint column, gint row, Side side,
               guint64 bits)
{
  if (!bits || !sf_inbox_is_open (flood, column, row))
    return;

  guint64 *inbox = sf_inbox_of (flood, column, row)->side;

  if (!(inbox[TOP] | inbox[BOTTOM] | inbox[LEFT] | inbox[RIGHT]))
    SF_LIST_PUSH (flood->job, queue, SfPoint, column, row);
  inbox[side] |= bits;
}

static inline Border
sf_inbox_take (SfFlood *flood, SfPoint tile)
{
  Border *inbox = sf_inbox_of (flood, tile.x, tile.y), in = *inbox;

  *inbox = (Border){ 0 };
  return in;
}

/* Marks the seed, and what is still vacant of `in`, in 64 words. Returns their
 * rows. The caller leaves the words empty again. */
static inline guint64
sf_inbox_receive (SfFlood *flood, SfPoint tile, const Border *in,
                  const guint64 *open, guint64 **words)
{
  SfTiles *tiles = flood->state;
  const guint64 *filled = sf_plane_tile (flood->region, tile.x, tile.y);
  guint64 *touched = *words =
      tiles->touched[flood->job->crew ? sf_thread_index () : 0] + 1;
  guint64 top = in->side[TOP] & open[0] & ~filled[0];
  guint64 bottom = in->side[BOTTOM] & open[63] & ~filled[63];
  guint64 dirty = (top != 0) | (guint64) (bottom != 0) << 63;

  touched[0] |= top;
  touched[63] |= bottom;
  for (guint64 rows = in->side[LEFT] | in->side[RIGHT]; rows; rows &= rows - 1)
    {
      gint y = sf_lowest_bit (rows);
      guint64 bits = ((in->side[LEFT] >> y & 1) | in->side[RIGHT] >> y << 63)
                     & open[y] & ~filled[y];

      touched[y] |= bits;
      dirty |= (guint64) (bits != 0) << y;
    }
  if (tiles->seed)
    {
      touched[tiles->seed->y & 63] |= (guint64) 1 << (tiles->seed->x & 63);
      dirty |= (guint64) 1 << (tiles->seed->y & 63);
    }
  return dirty;
}
