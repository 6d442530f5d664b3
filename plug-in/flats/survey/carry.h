/* Gives a surveyed page the colours of another frame, as adopted hints. */
#pragma once

#include "survey.h"

typedef struct
{
  GeglBuffer *lines;
  SfPoint corner;         /* of those, in the image */
  const FillRuns *values; /* of its flats, from that corner */
} FillFrameBefore;

/* The page's own hints win. But if they were given for that other frame, only
 * those stay that agree with what is carried. */
gboolean fill_survey_carry (FillSurvey *survey, const FillFrameBefore *before,
                            gboolean are_hints_its, GError **error);
