/* auto: spans as bits in machine words, tile by tile.
 *
 * A row of a tile is one word, so all the runs in it are filled at once by a
 * few additions and shifts. A second word says which rows have news. When a
 * tile has settled, whatever reached its edges is posted to its neighbours. A
 * tile that is open throughout is filled without looking at its rows.
 */
#include "flood.h"

#define LOOK_AHEAD 2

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

typedef struct
{
  Border *inboxes; /* a tile is in the queue while its inbox is not empty */
  SfList queue;
  /* Where the flood touches each row. Row 0 is at index 1, so that the first
   * and the last row have somewhere harmless to write. */
  guint64 touched[SF_TILE + 2];
} State;

static void
free_state (SfJob *job, gpointer data)
{
  State *state = data;

  sf_free (job, state->inboxes);
  sf_list_clear (job, &state->queue);
  sf_free (job, state);
}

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
post (SfFlood *flood, gint column, gint row, Side side, guint64 bits)
{
  SfPlane *region = flood->region;
  State *state = flood->state;

  if (!bits || (guint) column >= (guint) region->columns
      || (guint) row >= (guint) region->rows
      || sf_grid_peek (region, column, row) == sf_full_tile)
    return;

  guint64 *inbox = state->inboxes[(gsize) row * region->columns + column].side;

  if (!(inbox[TOP] | inbox[BOTTOM] | inbox[LEFT] | inbox[RIGHT]))
    SF_LIST_PUSH (flood->job, &state->queue, SfPoint, column, row);
  inbox[side] |= bits;
}

static inline void
post_border (SfFlood *flood, SfPoint tile, Border out)
{
  if (flood->diagonal)
    {
      post (flood, tile.x - 1, tile.y - 1, BOTTOM, out.side[TOP] << 63);
      post (flood, tile.x + 1, tile.y - 1, BOTTOM, out.side[TOP] >> 63);
      post (flood, tile.x - 1, tile.y + 1, TOP, out.side[BOTTOM] << 63);
      post (flood, tile.x + 1, tile.y + 1, TOP, out.side[BOTTOM] >> 63);
      for (gint i = 0; i < N_SIDES; i++)
        out.side[i] = widen (out.side[i]);
    }
  post (flood, tile.x, tile.y - 1, BOTTOM, out.side[TOP]);
  post (flood, tile.x, tile.y + 1, TOP, out.side[BOTTOM]);
  post (flood, tile.x - 1, tile.y, RIGHT, out.side[LEFT]);
  post (flood, tile.x + 1, tile.y, LEFT, out.side[RIGHT]);
}

/* Moves the inbox's pixels that are still vacant into `touched`, and returns
 * their rows. */
static inline guint64
receive (const Border *in, const guint64 *open, const guint64 *filled,
         guint64 *touched)
{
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
  return dirty;
}

/* `seed` is NULL but for the first tile. */
static inline void
visit (SfFlood *flood, SfPoint tile, const SfPoint *seed)
{
  State *state = flood->state;
  SfPlane *region = flood->region;
  Border *inbox = &state->inboxes[(gsize) tile.y * region->columns + tile.x];
  Border in = *inbox;
  const guint64 *open = sf_matcher_tile (flood->matcher, tile.x, tile.y);
  guint64 *touched = state->touched + 1;

  *inbox = (Border){ 0 };
  if (open == sf_full_tile)
    {
      sf_grid_put (region, tile.x, tile.y, sf_full_tile);
      post_border (
          flood, tile,
          (Border){ { SF_ALL_BITS, SF_ALL_BITS, SF_ALL_BITS, SF_ALL_BITS } });
    }
  else
    {
      guint64 dirty =
          receive (&in, open, sf_plane_tile (region, tile.x, tile.y), touched);

      if (seed)
        {
          touched[seed->y & 63] |= (guint64) 1 << (seed->x & 63);
          dirty |= (guint64) 1 << (seed->y & 63);
        }
      if (!dirty)
        return;

      guint64 *filled = sf_grid_ensure (region, tile.x, tile.y);

      post_border (flood, tile,
                   flood->diagonal
                       ? settle (open, filled, touched, dirty, TRUE)
                       : settle (open, filled, touched, dirty, FALSE));
    }
  if (G_UNLIKELY (flood->order))
    for (gint y = 0; y < SF_TILE; y++)
      sf_flood_record_order (flood, tile.x, tile.y * SF_TILE + y,
                             sf_plane_tile (region, tile.x, tile.y)[y]);
}

void
sf_flood_auto (SfFlood *flood, SfPoint seed)
{
  State *state = flood->state;

  if (!state)
    {
      flood->state = state = SF_NEW (flood->job, State, 1);
      flood->free_state = free_state;
      state->inboxes =
          SF_NEW (flood->job, Border,
                  (guint64) flood->region->columns * flood->region->rows);
    }

  visit (flood, (SfPoint){ seed.x >> 6, seed.y >> 6 }, &seed);
  while (sf_list_count (&state->queue))
    {
      sf_flood_note_work (flood, sf_list_count (&state->queue));
      if (sf_list_count (&state->queue) > LOOK_AHEAD)
        {
          SfPoint soon = SF_LIST_AT (&state->queue, SfPoint,
                                     state->queue.head + LOOK_AHEAD);

          sf_plane_prefetch (flood->matcher->open, soon);
          sf_plane_prefetch (flood->region, soon);
        }
      visit (flood, SF_LIST_SHIFT (&state->queue, SfPoint), NULL);
      sf_job_tick (flood->job);
    }
}
