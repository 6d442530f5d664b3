#pragma once

#include "gaps.h"

/* Takes out of `region` what lies behind the gaps on the way from the starts to
 * the request's dry points, and notes those gaps as the fill's cuts. */
void sf_keep_out (const SfSearch *search, SfPlane *region);
