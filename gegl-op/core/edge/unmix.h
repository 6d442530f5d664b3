/* A pixel of an edge is a mix of three colours: the region's paper, the ink,
 * and what lies on the far side. Only the first is to be replaced. */
#pragma once

#include "crossing.h"

/* The distance from a colour to the nearest mix of the three. */
gfloat sf_unmix_miss (const SfCrossing *crossing, SfTint tint);

gboolean sf_unmix_is_mix (const SfCrossing *crossing, SfTint tint,
                          gfloat noise);

/* The paper's share of a pixel, from 0 to 1. `ours` is how much of what is not
 * ink seems by its place to be the paper, and not the far side. */
gfloat sf_unmix (const SfCrossing *crossing, SfTint tint, gfloat ours,
                 gfloat noise);
