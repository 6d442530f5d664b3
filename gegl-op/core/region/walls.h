/* A fill's walls are shut while it floods. It then takes their pixels, so that
 * fills on the two sides meet. */
#pragma once

#include "coverage/coverage.h"

/* Adds them to the fill's `wall`. Returns their pixels that were open, or NULL
 * if there are no walls. */
SfPlane *sf_fill_shut_walls (SfFill *fill);

/* Frees `walls`, which may be NULL. */
void sf_fill_take_walls (SfFill *fill, SfPlane *walls);
