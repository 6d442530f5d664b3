/* With selection=wall, the edge of what the user sees divides like a line. */
#pragma once

#include "flats/record/hint-list.h"
#include "flats/record/runs.h"

/* Walls just outside `canvas`, and outside the selection unless that is NULL.
 * Both count from the corner of `page`, which is in the hints' coordinates. */
FillHintList *fill_find_bounds (const GeglRectangle *page, SfRect canvas,
                                const FillRuns *selection);
