/* Gives a surveyed page the colours of another frame, as adopted hints. */
#pragma once

#include "survey.h"

/* `before` has that frame's lines, and `stack` its flats. The page's own hints
 * win. But if they were given for that other frame, only those stay that agree
 * with what is carried. */
gboolean fill_survey_carry (FillSurvey *survey, FillDrawing *before,
                            FillStack *stack, gboolean are_hints_its,
                            GError **error);
