/* Walls are strokes that divide like ink, and are not in the picture. */
#pragma once

#include "plane.h"

/* Their pixels share sides, so nothing slips through at a corner. */
SfPlane *sf_walls_draw (SfJob *job, const SfWalls *walls, gint width,
                        gint height);
