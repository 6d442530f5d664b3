/* auto: spans as bits in machine words, tile by tile.
 *
 * A row of a tile is one word, so all the runs in it are filled at once by a
 * few additions and shifts. A second word says which rows have news. When a
 * tile has settled, whatever reached its edges is posted to its neighbours. A
 * tile that is open throughout is filled without looking at its rows.
 */
#include "base/cpu.h"
#include "tiles.h"

static inline guint64
widen (guint64 bits)
{
  return bits | bits << 1 | bits >> 1;
}

/* The runs of `vacant` that hold a seed. A carry runs towards the high bits;
 * towards the low ones the stride doubles at each step. */
static inline guint64
fill_runs (guint64 seeds, guint64 vacant)
{
  guint64 upwards = ((vacant + seeds) ^ vacant) & vacant;

  for (gint stride = 1; stride < 64; stride *= 2)
    {
      seeds |= vacant & seeds >> stride;
      vacant &= vacant >> stride;
    }
  return seeds | upwards;
}

/* Follows a straight corridor, whose rows need no spreading and have no side
 * branches. Returns its last row. */
static inline gint
follow_corridor (const guint64 *open, guint64 *filled, guint64 bits, gint y,
                 gint step)
{
  guint64 walls = widen (bits);

  for (; (guint) (y + step) < SF_TILE
         && (open[y + step] & ~filled[y + step] & walls) == bits;
       y += step)
    filled[y + step] |= bits;
  return y;
}

/* Floods one tile from its touched rows, and returns what newly reached its
 * sides. */
static inline __attribute__ ((always_inline)) Border
settle (const guint64 *open, guint64 *filled, guint64 *touched, guint64 dirty,
        gboolean diagonal)
{
  guint64 old_top = filled[0], old_bottom = filled[SF_TILE - 1];
  guint64 left = 0, right = 0;

  while (dirty)
    {
      gint y = sf_lowest_bit (dirty);
      guint64 vacant = open[y] & ~filled[y];
      guint64 bits = fill_runs (touched[y] & vacant, vacant);

      dirty &= dirty - 1;
      touched[y] = 0;
      if (!bits)
        continue;
      filled[y] |= bits;

      gint top = follow_corridor (open, filled, bits, y, -1);
      gint bottom = follow_corridor (open, filled, bits, y, 1);
      guint64 rows = sf_bits_between (top, bottom);
      guint64 reach = diagonal ? widen (bits) : bits;
      guint64 above = reach & open[(top - 1) & 63] & ~filled[(top - 1) & 63];
      guint64 below =
          reach & open[(bottom + 1) & 63] & ~filled[(bottom + 1) & 63];

      touched[top - 1] |= above;
      touched[bottom + 1] |= below;
      dirty |= (guint64) (above != 0) << top >> 1
               | (guint64) (below != 0) << bottom << 1;
      left |= rows & -(bits & 1);
      right |= rows & -(bits >> 63);
    }
  return (Border){ { filled[0] ^ old_top, filled[SF_TILE - 1] ^ old_bottom,
                     left, right } };
}

static inline void
post_border (SfFlood *flood, SfList *queue, SfPoint tile, Border in, Border out)
{
  if (flood->diagonal)
    {
      sf_inbox_post (flood, queue, tile.x - 1, tile.y - 1, BOTTOM,
                     out.side[TOP] << 63);
      sf_inbox_post (flood, queue, tile.x + 1, tile.y - 1, BOTTOM,
                     out.side[TOP] >> 63);
      sf_inbox_post (flood, queue, tile.x - 1, tile.y + 1, TOP,
                     out.side[BOTTOM] << 63);
      sf_inbox_post (flood, queue, tile.x + 1, tile.y + 1, TOP,
                     out.side[BOTTOM] >> 63);
      for (gint i = 0; i < N_SIDES; i++)
        out.side[i] = widen (out.side[i]);
    }
  else
    /* Where the flood came from, it need not go. */
    for (gint i = 0; i < N_SIDES; i++)
      out.side[i] &= ~in.side[i];
  sf_inbox_post (flood, queue, tile.x, tile.y - 1, BOTTOM, out.side[TOP]);
  sf_inbox_post (flood, queue, tile.x, tile.y + 1, TOP, out.side[BOTTOM]);
  sf_inbox_post (flood, queue, tile.x - 1, tile.y, RIGHT, out.side[LEFT]);
  sf_inbox_post (flood, queue, tile.x + 1, tile.y, LEFT, out.side[RIGHT]);
}

static inline void
visit (SfFlood *flood, SfList *queue, SfPoint tile)
{
  SfPlane *region = flood->region;
  const guint64 *open = sf_matcher_tile (flood->matcher, tile.x, tile.y);
  Border in = sf_inbox_take (flood, tile), out = sf_whole_border;

  if (open == sf_full_tile)
    sf_grid_put (region, tile.x, tile.y, sf_full_tile);
  else
    {
      guint64 *touched,
          dirty = sf_inbox_receive (flood, tile, &in, open, &touched);

      if (!dirty)
        return;

      guint64 *filled = sf_grid_ensure (region, tile.x, tile.y);

      out = flood->diagonal ? settle (open, filled, touched, dirty, TRUE)
                            : settle (open, filled, touched, dirty, FALSE);
    }
  post_border (flood, queue, tile, in, out);
}

SF_DEFINE_FASTEST (visit, (SfFlood * flood, SfList *queue, SfPoint tile),
                   (flood, queue, tile));

void
sf_flood_auto (SfFlood *flood, SfPoint seed)
{
  if (!flood->state)
    sf_tiles_prepare (flood, SF_FASTEST (visit));
  sf_tiles_flood (flood, seed);
}
