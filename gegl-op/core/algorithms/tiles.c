/* The order in which auto visits tiles.
 *
 * Once a flood has proved large, its queue is divided evenly among bands of
 * rows or columns, one for each thread. A thread leaves the tiles on its band's
 * edge for later, so all that it touches is its own. When one runs out of work,
 * the bands are drawn anew.
 */
#include "tiles.h"

#define FAR (2 * SF_MAX_TILES)
#define LOOK_AHEAD 2
#define LARGE_VISITS 256
#define LEAST_TILES_A_BAND 4
/* In microseconds. Less work would not pay for waking the threads. */
#define LEAST_TURN 150
#define LEAST_SHARED_VISITS 32
#define VISITS_BETWEEN_CLOCKS 16

typedef struct
{
  _Alignas(128) SfList queue;
  SfList later;
  SfRect tiles;
  guint64 visits;
} Band;

typedef struct
{
  Band bands[SF_MAX_THREADS];
  SfFlood *flood;
  gint64 start;
  gint has_idle_thread;
} Turn;

static inline SfPoint
take_next (const SfFlood *flood, SfList *queue)
{
  if (sf_list_count (queue) > LOOK_AHEAD)
    {
      SfPoint soon = SF_LIST_AT (queue, SfPoint, queue->head + LOOK_AHEAD);

      sf_plane_prefetch (flood->matcher->open, soon);
      sf_plane_prefetch (flood->region, soon);
    }
  return SF_LIST_SHIFT (queue, SfPoint);
}

static gboolean
is_over (Turn *turn)
{
  return g_get_monotonic_time () - turn->start
         > (g_atomic_int_get (&turn->has_idle_thread) ? LEAST_TURN : SF_TURN);
}

static void
flood_band (gsize index, gpointer data)
{
  Turn *turn = data;
  Band *band = &turn->bands[index];
  SfRect inside = sf_rect_pad (band->tiles, -1);

  sf_thread_confine (band->tiles);
  while (sf_list_count (&band->queue))
    {
      SfPoint tile = take_next (turn->flood, &band->queue);

      if (!sf_rect_contains (inside, tile))
        {
          SF_LIST_PUSH (turn->flood->job, &band->later, SfPoint, tile.x,
                        tile.y);
          continue;
        }
      ((SfTiles *) turn->flood->state)->visit (turn->flood, &band->queue, tile);
      if (++band->visits % VISITS_BETWEEN_CLOCKS == 0 && is_over (turn))
        break;
    }
  g_atomic_int_set (&turn->has_idle_thread, TRUE);
}

static gint
compare_rows (gconstpointer first, gconstpointer second)
{
  return ((const SfPoint *) first)->y - ((const SfPoint *) second)->y;
}

static void
move_all (SfJob *job, SfList *from, SfList *to)
{
  while (sf_list_count (from))
    *(SfPoint *) sf_list_add (job, to, sizeof (SfPoint)) =
        SF_LIST_SHIFT (from, SfPoint);
  sf_list_clear (job, from);
}

static gint
compare_columns (gconstpointer first, gconstpointer second)
{
  return ((const SfPoint *) first)->x - ((const SfPoint *) second)->x;
}

static gboolean
is_wide (const SfPoint *tiles, gsize count)
{
  SfRect box = { 0 };

  for (gsize i = 0; i < count; i++)
    box = sf_rect_union (box, (SfRect){ tiles[i].x, tiles[i].y, 1, 1 });
  return box.width > 2 * box.height;
}

static void
divide_queue (SfFlood *flood, SfList *queue, Band *bands, gint n_bands)
{
  SfPoint *tiles = &SF_LIST_AT (queue, SfPoint, queue->head);
  gsize count = sf_list_count (queue), next = 0;
  gboolean upright = is_wide (tiles, count);

  qsort (tiles, count, sizeof *tiles, upright ? compare_columns : compare_rows);
  for (gint i = 0, start = -1, end; i < n_bands; i++, start = end)
    {
      SfRect *own = &bands[i].tiles;
      gsize last = count * (i + 1) / n_bands - 1;

      end = i == n_bands - 1 ? FAR
            : upright        ? tiles[last + 1].x
                             : tiles[last + 1].y;
      *own = upright ? (SfRect){ start, -1, end - start, FAR }
                     : (SfRect){ -1, start, FAR, end - start };
      for (; next < count && sf_rect_contains (*own, tiles[next]); next++)
        SF_LIST_PUSH (flood->job, &bands[i].queue, SfPoint, tiles[next].x,
                      tiles[next].y);
    }
  queue->head = queue->length = 0;
}

/* Returns how many visits to make before the next turn: at least those that
 * were left for later, and twice `pause` if one thread did nearly all. */
static guint64
take_turn (SfFlood *flood, gint n_bands, guint64 pause)
{
  Turn turn = { .flood = flood, .start = g_get_monotonic_time () };
  SfList *queue = &((SfTiles *) flood->state)->queue;
  guint64 all = 0, most = 0;

  divide_queue (flood, queue, turn.bands, n_bands);
  sf_job_share (flood->job, n_bands, flood_band, &turn);
  for (gint i = 0; i < n_bands; i++)
    {
      move_all (flood->job, &turn.bands[i].later, queue);
      all += turn.bands[i].visits;
      most = MAX (most, turn.bands[i].visits);
    }
  pause = all - most > LEAST_SHARED_VISITS ? queue->length
                                           : 2 * pause + queue->length;
  for (gint i = 0; i < n_bands; i++)
    move_all (flood->job, &turn.bands[i].queue, queue);
  return pause;
}

static void
free_tiles (SfJob *job, gpointer data)
{
  SfTiles *tiles = data;

  sf_free (job, tiles->inboxes);
  sf_list_clear (job, &tiles->queue);
  sf_free (job, tiles);
}

void
sf_tiles_prepare (SfFlood *flood, SfVisitFunc *visit)
{
  SfTiles *tiles = flood->state = SF_NEW (flood->job, SfTiles, 1);

  flood->free_state = free_tiles;
  tiles->visit = visit;
  tiles->inboxes =
      SF_NEW (flood->job, Border,
              (guint64) flood->region->columns * flood->region->rows);
}

static inline void
visit_in_order (SfFlood *flood, SfPoint tile)
{
  SfTiles *tiles = flood->state;

  tiles->visit (flood, &tiles->queue, tile);
  for (gint y = 0; y < SF_TILE && G_UNLIKELY (flood->order); y++)
    sf_flood_record_order (flood, tile.x, tile.y * SF_TILE + y,
                           sf_plane_tile (flood->region, tile.x, tile.y)[y]);
}

/* An order needs one thread. So do links within a wall, which read it in the
 * tiles beyond their own. */
static gint
count_threads (const SfFlood *flood)
{
  return flood->order || (flood->links && flood->links->wall)
             ? 1
             : sf_job_count_threads (flood->job);
}

void
sf_tiles_flood (SfFlood *flood, SfPoint seed)
{
  SfTiles *tiles = flood->state;
  gsize threads = count_threads (flood);
  guint64 pause = 0, next_turn = LARGE_VISITS;

  tiles->seed = &seed;
  visit_in_order (flood, (SfPoint){ seed.x >> 6, seed.y >> 6 });
  tiles->seed = NULL;
  for (guint64 visits = 0, count; (count = sf_list_count (&tiles->queue));
       visits++)
    {
      gint n_bands = (gint) MIN (threads, count / LEAST_TILES_A_BAND);

      sf_flood_note_work (flood, count);
      if (n_bands > 1 && visits >= next_turn)
        {
          pause = take_turn (flood, n_bands, pause);
          next_turn = visits + pause + 1;
        }
      else
        visit_in_order (flood, take_next (flood, &tiles->queue));
      sf_job_tick (flood->job);
    }
}
