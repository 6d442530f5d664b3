/* What an algorithm sees: which pixels are open, and which it has filled.
 * It never sees a colour, so each one serves every rule and every paint. */
#pragma once

#include "match/links.h"

typedef struct
{
  SfJob *job;
  SfMatcher *matcher;
  SfLinks *links; /* for match=floating, in place of the matcher */
  SfPlane *region;
  gboolean diagonal;
  SfStats *stats;

  SfGrid *order; /* of guint32; NULL unless the order is wanted */
  guint32 *last_order;

  /* What an algorithm keeps from one seed to the next. */
  gpointer state;
  void (*free_state) (SfJob *job, gpointer state);
} SfFlood;

/* Fills all that is connected to `seed`, which is open and not yet filled. */
typedef void SfFloodFunc (SfFlood *flood, SfPoint seed);

SfFloodFunc sf_flood_auto, sf_flood_auto_floating, sf_flood_recursive,
    sf_flood_stack, sf_flood_queue, sf_flood_index_set,
    sf_flood_scanline_recursive, sf_flood_scanline, sf_flood_span,
    sf_flood_graph, sf_flood_shadow, sf_flood_walk;

typedef struct
{
  const gchar *nick;
  const gchar *label;
  SfFloodFunc *flood;
  SfFloodFunc *flood_floating; /* NULL if it needs a test of single pixels */
  gboolean does_diagonals;
} SfAlgorithmInfo;

extern const SfAlgorithmInfo sf_algorithms[SF_N_ALGORITHMS];

/* Deeper than this, the recursive algorithms park their work on the heap. */
#define SF_MAX_RECURSION 400

/* Frees the algorithm's state, and nothing else. */
void sf_flood_finish (SfFlood *flood);

/* Runs an algorithm from each pixel of `starts`, in reading order, that the
 * matcher has already found open and that is still dry by then. */
void sf_flood_from_each (SfFlood *flood, SfFloodFunc *algorithm,
                         const SfPlane *starts);

/* Fills pixels `left` to `right`, both included. */
void sf_flood_mark_run (SfFlood *flood, gint left, gint right, gint y);

/* Notes the order of pixels that were set in the region directly. */
void sf_flood_record_order (SfFlood *flood, gint column, gint y, guint64 bits);

static inline void
sf_flood_mark (SfFlood *flood, gint x, gint y)
{
  sf_plane_set (flood->region, x, y);
  flood->stats->marks++;
  if (G_UNLIKELY (flood->order))
    sf_flood_record_order (flood, x >> 6, y, (guint64) 1 << (x & 63));
  sf_job_tick (flood->job);
}

static inline gboolean
sf_flood_is_open (SfFlood *flood, gint x, gint y)
{
  gboolean open = sf_matcher_get (flood->matcher, x, y);

  flood->stats->tests++;
  flood->stats->positive_tests += open;
  return open;
}

static inline gboolean
sf_flood_is_filled (SfFlood *flood, gint x, gint y)
{
  flood->stats->mark_reads++;
  return sf_plane_get (flood->region, x, y);
}

/* Open, and not yet filled. */
static inline gboolean
sf_flood_is_inside (SfFlood *flood, gint x, gint y)
{
  return sf_flood_is_open (flood, x, y) && !sf_flood_is_filled (flood, x, y);
}

/* Whether the flood may pass from a filled pixel to its neighbour. */
static inline gboolean
sf_flood_can_step (SfFlood *flood, SfPoint from, SfPoint step)
{
  if (!flood->links)
    return sf_flood_is_open (flood, from.x + step.x, from.y + step.y);
  flood->stats->tests++;
  return sf_links_join (flood->links, from, step);
}

/* The same, if the neighbour is not yet filled. */
static inline gboolean
sf_flood_can_enter (SfFlood *flood, SfPoint from, SfPoint step)
{
  return sf_flood_can_step (flood, from, step)
         && !sf_flood_is_filled (flood, from.x + step.x, from.y + step.y);
}

/* How many of sf_neighbours count. */
static inline gint
sf_flood_neighbours (const SfFlood *flood)
{
  return flood->diagonal ? 8 : 4;
}

/* How far past its ends a run touches the rows beside it. */
static inline gint
sf_flood_overhang (const SfFlood *flood)
{
  return flood->diagonal ? 1 : 0;
}

static inline void
sf_flood_note_work (SfFlood *flood, guint64 entries)
{
  flood->stats->peak_work = MAX (flood->stats->peak_work, entries);
}

/* Pixels `left` to `right` of a row, both included. */
typedef struct
{
  gint left, right, y;
} SfRun;

/* Finds and fills the run of open pixels through x, y. Only whole runs are
 * ever filled this way, so none of it can be filled already. */
SfRun sf_flood_fill_run (SfFlood *flood, gint x, gint y);
