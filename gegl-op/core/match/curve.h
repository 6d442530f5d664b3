/* Taking a range's bounds back through a tone curve spares every pixel the
 * conversion. */
#pragma once

#include "api/spanfill.h"
#include "kernel.h"

/* From a range of the source's floats to one of its `stored` samples. */
void sf_range_to_stored (SfRange *range, const SfSource *source);
