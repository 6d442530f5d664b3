/* Gap closing. docs/internals.md explains the method. */
#pragma once

#include "coverage/coverage.h"

/* Returns the open pixels of the rooms that hold the starts, which must be
 * open. The paper that they were cut from is added to fill->paper. */
SfPlane *sf_close_gaps (SfFill *fill, SfMatcher *matcher, const SfPoint *starts,
                        gsize n_starts);
