/* Finds the layers that hold the flats, and the colour of each. */
#pragma once

#include "flats/survey/stack.h"
#include "tags.h"

/* Starts the stack. `flats` may be FILL_NONE. `colors` tells which colour a
 * layer from version 1 has, and gets those of a group that has no record. */
void fill_parts_find (FillStack *stack, FillItem flats,
                      const FillRecord *record, SfPoint corner,
                      FillColors *colors);
