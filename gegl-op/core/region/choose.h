/* The pixels that the algorithm is to fill, when rooms decide that. */
#pragma once

#include "coverage/coverage.h"

/* Frees the matcher, and may move or drop some of the starts, which are
 * SfPoint. `enclosed` is the inside of the loop, or NULL. */
SfPlane *sf_choose_pixels (SfFill *fill, SfMatcher *matcher, SfPoint sample,
                           SfList *starts, const SfPlane *enclosed);
