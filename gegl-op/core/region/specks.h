#pragma once

#include "match/matcher.h"

/* Adds to `region` the small pockets of `paper` whose main neighbour it is. */
void sf_add_specks (SfPlane *region, SfMatcher *paper,
                    const SfRequest *request);
