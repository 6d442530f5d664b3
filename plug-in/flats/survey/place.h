/* Where a page went: one of eight flips and turns, a scale and an offset. */
#pragma once

#include "flats/record/runs.h"
#include "text/hint-list.h"

/* A way has a bit for the mirroring of each new axis, and this one. */
#define FILL_WAY_SWAPS 4
#define FILL_N_WAYS 8

/* For x and then y, the new coordinate is the old one times `scale`, plus
 * `shift`. A pixel reaches from its coordinates to the next. */
typedef struct
{
  gboolean swaps; /* each new coordinate comes from the other old one */
  gdouble scale[2], shift[2];
} FillPlace;

FillPlace fill_place_at (SfPoint offset);
FillPlace fill_place_between (SfRect from, SfRect to, gint way);

/* For coordinates in which the two pages' corners are `from` and `to`. */
FillPlace fill_place_rebase (FillPlace place, SfPoint from, SfPoint to);

/* Whether they differ only in their offsets, and by no more than this. */
gboolean fill_places_are_near (FillPlace a, FillPlace b, gint pixels);
gboolean fill_place_is_shift (const FillPlace *place);

/* How far scaling has spread an edge, in pixels; 0 if there was none. */
gint fill_place_get_blur (const FillPlace *place);

/* The pixel that a point falls in. */
SfPoint fill_place_point (const FillPlace *place, gdouble x, gdouble y);

/* Changes the list's own points. */
void fill_place_hints (const FillPlace *place, FillHintList *hints);

/* The part of a whole picture that falls in `page`. A scale is not exact, so
 * the picture is drawn out by the blur. */
FillRuns *fill_place_runs (const FillPlace *place, const FillRuns *runs,
                           SfRect page);
