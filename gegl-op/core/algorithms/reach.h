/* Plain floods that other stages take as a step. They count in no statistics.
 */
#pragma once

#include "match/matcher.h"

/* What is reached from some points without leaving the window. */
SfPlane *sf_flood_from_points (SfMatcher *matcher, SfRect window,
                               const SfPoint *starts, gsize n_starts,
                               gboolean diagonal);

/* The parts of `open` that have a pixel of `starts`. It frees `open`. */
SfPlane *sf_flood_from_plane (SfPlane *open, const SfPlane *starts,
                              gboolean diagonal);
