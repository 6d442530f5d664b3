/* auto under match=floating: as in auto.c, but the flood runs along the links
 * between pixels and not along open ones. */
#include "base/cpu.h"
#include "tiles.h"

/* Bit x of `east` joins pixel x to pixel x + 1. A carry runs towards the high
 * bits; towards the low ones the stride doubles at each step. */
static inline guint64
spread_along (guint64 bits, guint64 east)
{
  bits |= ((bits & east) + east) ^ east;
  for (gint stride = 1; stride < 64 && bits >> stride & east & ~bits;
       stride *= 2)
    {
      bits |= bits >> stride & east;
      east &= east >> stride;
    }
  return bits;
}

/* A link belongs to the pixel that it starts from. So going down it is tested
 * before the step, and going up after it. */
static inline Border
settle (const guint64 *const *links, guint64 *filled, guint64 *touched,
        guint64 dirty)
{
  guint64 old_top = filled[0], old_bottom = filled[SF_TILE - 1];
  guint64 left = 0, right = 0;

  while (dirty)
    {
      gint y = sf_lowest_bit (dirty), up = (y - 1) & 63;
      guint64 bits =
          spread_along (touched[y], links[SF_LINK_EAST][y]) & ~filled[y];
      guint64 above = (bits & links[SF_LINK_SOUTH][up])
                      | (bits >> 1 & links[SF_LINK_SOUTH_EAST][up])
                      | (bits << 1 & links[SF_LINK_SOUTH_WEST][up]);
      guint64 below = (bits & links[SF_LINK_SOUTH][y])
                      | (bits & links[SF_LINK_SOUTH_EAST][y]) << 1
                      | (bits & links[SF_LINK_SOUTH_WEST][y]) >> 1;

      above &= ~filled[up];
      below &= ~filled[(y + 1) & 63];
      filled[y] |= bits;
      touched[y] = 0;
      touched[y - 1] |= above;
      touched[y + 1] |= below;
      dirty = (dirty & (dirty - 1)) | (guint64) (above != 0) << y >> 1
              | (guint64) (below != 0) << y << 1;
      left |= (bits & 1) << y;
      right |= bits >> 63 << y;
    }
  return (Border){ { filled[0] ^ old_top, filled[SF_TILE - 1] ^ old_bottom,
                     left, right } };
}

/* The links that leave a tile on its BOTTOM or its RIGHT. */
static inline guint64
find_exits (SfLinks *links, SfPoint tile, Side side)
{
  const guint64 *words = sf_links_tile (
      links, side == BOTTOM ? SF_LINK_SOUTH : SF_LINK_EAST, tile.x, tile.y);
  guint64 rows = 0;

  if (side == BOTTOM)
    return words[SF_TILE - 1];
  for (guint64 y = 0; y < SF_TILE; y++)
    rows |= words[y] >> 63 << y;
  return rows;
}

static inline void
cross_straight (SfFlood *flood, SfList *queue, SfPoint tile, Side side,
                guint64 bits)
{
  static const SfPoint ways[N_SIDES] = {
    { 0, -1 }, { 0, 1 }, { -1, 0 }, { 1, 0 }
  };
  SfPoint next = sf_point_add (tile, ways[side]);

  if (bits && sf_inbox_is_open (flood, next.x, next.y))
    sf_inbox_post (
        flood, queue, next.x, next.y, side ^ 1,
        bits & find_exits (flood->links, side & 1 ? tile : next, side | 1));
}

static void
cross_diagonally (SfFlood *flood, SfList *queue, SfPoint tile, Side side,
                  guint64 bits)
{
  for (gint across = side & 1 ? SF_TILE - 1 : 0; bits; bits &= bits - 1)
    for (gint i = 4; i < 8; i++)
      {
        gint along = sf_lowest_bit (bits);
        SfPoint from = { tile.x * SF_TILE + (side < LEFT ? along : across),
                         tile.y * SF_TILE + (side < LEFT ? across : along) },
                to = sf_point_add (from, sf_neighbours[i]);

        if ((side < LEFT ? to.y >> 6 != tile.y : to.x >> 6 != tile.x)
            && !sf_plane_get (flood->region, to.x, to.y)
            && sf_links_join (flood->links, from, sf_neighbours[i]))
          sf_inbox_post (flood, queue, to.x >> 6, to.y >> 6, side ^ 1,
                         (guint64) 1 << ((side < LEFT ? to.x : to.y) & 63));
      }
}

static inline void
visit (SfFlood *flood, SfList *queue, SfPoint tile)
{
  const guint64 *links[SF_N_LINKS];
  Border in = sf_inbox_take (flood, tile), out = sf_whole_border;

  for (gint i = 0; i < SF_N_LINKS; i++)
    links[i] = i < flood->links->n_links
                   ? sf_links_tile (flood->links, i, tile.x, tile.y)
                   : sf_empty_tile;
  if (links[SF_LINK_EAST] == sf_full_tile
      && links[SF_LINK_SOUTH] == sf_full_tile)
    sf_grid_put (flood->region, tile.x, tile.y, sf_full_tile);
  else
    {
      guint64 *touched,
          dirty = sf_inbox_receive (flood, tile, &in, sf_full_tile, &touched);

      if (!dirty)
        return;
      out = settle (links, sf_grid_ensure (flood->region, tile.x, tile.y),
                    touched, dirty);
    }
  for (Side side = TOP; side < N_SIDES; side++)
    {
      cross_straight (flood, queue, tile, side, out.side[side]);
      if (flood->diagonal)
        cross_diagonally (flood, queue, tile, side, out.side[side]);
    }
}

SF_DEFINE_FASTEST (visit, (SfFlood * flood, SfList *queue, SfPoint tile),
                   (flood, queue, tile));

void
sf_flood_auto_floating (SfFlood *flood, SfPoint seed)
{
  if (!flood->state)
    sf_tiles_prepare (flood, SF_FASTEST (visit));
  sf_tiles_flood (flood, seed);
}
