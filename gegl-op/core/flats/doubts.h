/* Which regions' colours are most likely wrong. */
#pragma once

#include "groups.h"

/* Returns a number for each cell: 0 in the least sure region, and so on, or
 * SF_NO_COLOR where there is little doubt. `is_guess` tells of each group
 * whether it had no colour before colours spread. */
guint32 *sf_doubts_rank (SfGroups *all, const guint8 *is_guess,
                         const SfFlatsRequest *request);
