/* Finds the layers that hold the flats, and the colour of each. */
#pragma once

#include "flats/survey/stack.h"
#include "tags.h"

/* `flats` may be FILL_NONE. `colors` gets those that no tag tells. */
FillStack fill_parts_find (FillItem flats, const FillRecord *record,
                           SfPoint corner, FillColors *colors);
