/* On a grainy scan no two seeds have the same colour, though they mean the same
 * paper. Finding its rooms again for each would take many times as long. */
#pragma once

#include "coverage/coverage.h"

/* Whether the colours around a seed are nearly its own, but not quite. */
gboolean sf_seed_is_on_grain (SfFill *fill, SfPoint seed);

/* Whether most of those lie well within the reach of another seed's colour. */
gboolean sf_seed_shares_paper (SfFill *fill, SfPoint seed, SfColor other);
