/* Proposes places for a picture, from how much border lies along each of its
 * columns and rows. A flip, a crop or a scale does the same to those counts. */
#pragma once

#include "place.h"

/* An array of the FillPlaces at which the two correlate best, in each way. They
 * are all scaled, or none is. `layer` is where `new` has pixels. */
GArray *fill_profile_match (const FillRuns *old, const FillRuns *new,
                            SfRect layer, gboolean scales);
