/* Works out what changed lines or scribbles call for. */
#pragma once

#include "locate.h"

/* Sets `unchanged`, `kept` and `repainted`, and may add adopted hints. `old` is
 * what was planned, at the place of the lines. */
gboolean fill_survey_follow (FillSurvey *survey, const FillWhereabouts *found,
                             const FillRuns *old, GError **error);
