/* Works out which ink each crossing has met. */
#pragma once

#include "crossing.h"

/* Sets `ink` and `has_line`. Colours within `noise` of each other are one. */
void sf_inks_choose (SfJob *job, SfCrossing *crossings, gsize count,
                     gfloat noise);
