#pragma once

#include "contrast.h"
#include "coverage/coverage.h"

/* edge=clean for a backdrop. `noise` is the usual contrast of the backdrop
 * beside the subject. */
void sf_fill_unmix_rim (SfFill *fill, const SfSurface *surface,
                        const SfContrast *contrast, gfloat noise);
