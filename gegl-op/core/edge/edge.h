/* The stages that shape the region's edge, in the order that they run. */
#pragma once

#include "coverage/coverage.h"

/* Call before `part` is added to the region. */
void sf_fill_soften (SfFill *fill, const SfPlane *part, const SfRule *rule);

void sf_fill_clean_edge (SfFill *fill);
void sf_fill_grow (SfFill *fill);
void sf_fill_feather (SfFill *fill);
