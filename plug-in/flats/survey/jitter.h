/* Tells corrections of the lines from what a flip, a crop or a scale does to
 * the way that they are read. */
#pragma once

#include "survey.h"

/* The parts of `old` where `new` differs, and fits the lines no better. */
FillRuns *fill_find_jitter (const FillSurvey *survey, const FillRuns *old,
                            const FillRuns *new, gint blur);

/* A colour of `kept` may reach beyond its part of `regions`. Returns `wanted`,
 * but with those patches recoloured like the part that they belong to. */
FillRuns *fill_take_jitter_along (const FillRuns *kept, const FillRuns *regions,
                                  const FillRuns *wanted);
