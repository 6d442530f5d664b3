/* A picture, or parts of one, as an array of SfColorRun in reading order.
 * Coordinates count from the page's corner. */
#pragma once

#include "base/geometry.h"
#include "input/runs.h"

typedef GArray FillRuns;

/* What a picture has where it has no run. No colour has this number, because
 * all that are wholly transparent are 0. */
#define FILL_ABSENT 0xffffff00u

#define FILL_FOREACH_RUN(run, runs)                                            \
  for (SfColorRun * (run) = (SfColorRun *) (runs)->data;                       \
       (runs)->len && (run) < (SfColorRun *) (runs)->data + (runs)->len;       \
       (run)++)

FillRuns *fill_runs_new (void);

/* The whole of `rect` in one value. */
FillRuns *fill_runs_new_plain (SfRect rect, guint32 value);

/* Each colour number becomes its entry in `values`, and SF_NO_COLOR becomes
 * `nothing`. If `values` is NULL, the numbers stay. */
FillRuns *fill_runs_from_flats (const SfFlats *flats, SfRect rect,
                                const guint32 *values, guint32 nothing);

/* One of the other maps that flats may have. */
FillRuns *fill_runs_from_map (const SfFlats *flats, SfFlatsMap map,
                              SfRect rect);

/* Takes over `new`. */
static inline void
fill_array_replace (GArray **old, GArray *new)
{
  g_clear_pointer (old, g_array_unref);
  *old = new;
}

/* Gets what each picture has along a stretch of `length` pixels. */
typedef guint32 (*FillRunsFunc) (const guint32 *values, gint length,
                                 gpointer data);

/* Makes a picture from several, wherever the first has runs. The others may be
 * NULL. Where `func` returns FILL_ABSENT, the result has no run. */
FillRuns *fill_runs_combine (FillRunsFunc func, gpointer data,
                             const FillRuns *const *pictures, gint count);
#define FILL_RUNS_COMBINE(func, data, ...)                                     \
  fill_runs_combine (func, data, (const FillRuns *[]){ __VA_ARGS__ },          \
                     G_N_ELEMENTS (((const FillRuns *[]){ __VA_ARGS__ })))

/* `under`, with what `over` has in its place. */
FillRuns *fill_runs_overlay (const FillRuns *under, const FillRuns *over);

/* The same area, all transparent. */
FillRuns *fill_runs_clear (const FillRuns *area);
gboolean fill_runs_are_clear (const FillRuns *runs);

/* A stretch of the border between two values, along the left side of `at`, or
 * if it is level, along the top of `length` pixels from there. */
typedef struct
{
  SfPoint at;
  gint length;
  gboolean is_level;
  guint32 before, after;
} FillBorder;

typedef void (*FillBorderFunc) (const FillBorder *border, gpointer data);

/* The picture has no gaps. Each column's level borders come from the top. */
void fill_runs_foreach_border (const FillRuns *runs, FillBorderFunc func,
                               gpointer data);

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
