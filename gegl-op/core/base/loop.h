/* What a loop encloses. Where it overlaps itself, it is still inside. */
#pragma once

#include "api/flats.h"
#include "list.h"

/* Adds the inside to a list of SfColorRun, in reading order. The points may lie
 * outside `picture`. The runs do not, and count from its corner. */
void sf_loop_add_runs (SfJob *job, const SfHint *loop, SfRect picture,
                       SfList *runs);
