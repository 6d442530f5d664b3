/* Finds out what has happened to a page since its flats were last written. */
#pragma once

#include "survey.h"

/* The survey has what it is to be shown. The buffers are in the coordinates of
 * the hints, and may be NULL. */
gboolean fill_survey_examine (FillSurvey *survey, FillFlatsOptions *options,
                              GeglBuffer *scribbles, GeglBuffer *selection,
                              GError **error);
