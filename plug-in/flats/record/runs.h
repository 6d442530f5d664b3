/* A picture, or parts of one, as an array of SfColorRun in reading order.
 * Coordinates count from the page's corner. */
#pragma once

#include "base/geometry.h"
#include "input/runs.h"

typedef GArray FillRuns;

/* What a picture has where it has no run. No colour has this number, because
 * all that are wholly transparent are 0. */
#define FILL_ABSENT 0xffffff00u

#define FILL_RUN(runs, i) (&g_array_index (runs, SfColorRun, i))
#define FILL_FOREACH_RUN(run, runs)                                            \
  for (SfColorRun * (run) = (SfColorRun *) (runs)->data;                       \
       (runs)->len && (run) < (SfColorRun *) (runs)->data + (runs)->len;       \
       (run)++)

typedef struct
{
  const FillRuns *runs; /* may be NULL */
  guint32 *value;
  gint rows_up; /* it is read so far above the others */
  guint next;
} FillWalked;

typedef struct
{
  FillWalked pictures[9];
  gint x, end, y;
} FillWalk;

/* Goes along the runs of the first picture, in stretches where no picture
 * changes. Each is given as { runs, &value }. */
#define FILL_WALK(walk, ...)                                                   \
  for (FillWalk walk = { { __VA_ARGS__ } }; fill_walk_on (&(walk));)
gboolean fill_walk_on (FillWalk *walk);

/* Adds the stretch to a picture, unless the value is FILL_ABSENT. */
void fill_walk_put (const FillWalk *walk, FillRuns *runs, guint32 value);

FillRuns *fill_runs_new (void);
FillRuns *fill_runs_new_plain (SfRect rect, guint32 value);

/* Each number becomes its entry in `values`, unless that is NULL, and
 * SF_NO_COLOR becomes `nothing`. */
FillRuns *fill_runs_from_flats (const SfFlats *flats, SfFlatsMap map,
                                SfRect rect, const guint32 *values,
                                guint32 nothing);

/* The values of a buffer, counted from `origin`. */
FillRuns *fill_runs_read (GeglBuffer *buffer, SfPoint origin, SfRect rect);

/* Takes over `new`. */
static inline void
fill_array_replace (GArray **old, GArray *new)
{
  g_clear_pointer (old, g_array_unref);
  *old = new;
}

/* `under`, with what `over` has in its place. */
FillRuns *fill_runs_overlay (const FillRuns *under, const FillRuns *over);

/* The parts of a picture where another has something else. */
FillRuns *fill_runs_differ (const FillRuns *runs, const FillRuns *other);

/* The same area, all transparent. */
FillRuns *fill_runs_clear (const FillRuns *area);
gboolean fill_runs_are_clear (const FillRuns *runs);

/* The squares with sides of `reach` that have a run, or lie beside one. */
FillRuns *fill_runs_near (const FillRuns *runs, SfRect page, gint reach);

/* Where one value ends and another begins, between `at` and the pixel that is
 * a step back from it, to the left or above. */
typedef struct
{
  SfPoint at, step;
  guint32 before, after;
} FillBorder;

/* An array of FillBorder, in reading order. The picture has no gaps. */
GArray *fill_runs_list_borders (const FillRuns *runs);

typedef struct
{
  guint32 first, second;
  gint64 pixels;
} FillOverlap;

/* A FillOverlap for each two values that share a pixel, the largest first. */
GArray *fill_runs_overlap (const FillRuns *first, const FillRuns *second);

/* The index of the first run that is not wholly before the point. */
guint fill_runs_find (const FillRuns *runs, SfPoint point);
guint32 fill_runs_at (const FillRuns *runs, SfPoint point);

/* The box of the runs from `*next` on whose row is above `below`. `*next` moves
 * past them. */
SfRect fill_runs_take_box (const FillRuns *runs, guint *next, gint below);

/* From each value but 0 to a picture of it alone. */
GHashTable *fill_runs_separate (const FillRuns *runs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillRuns, g_array_unref)
