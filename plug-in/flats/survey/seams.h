/* Tells seams (record.h) from the user's paint. */
#pragma once

#include "survey.h"

/* How far from its border a seam may lie, unless a scale tells. */
#define FILL_SEAM_REACH 8

/* Marks in `written` the pixels that are a mix of the colours that meet within
 * `reach` of them. Flats that are `foreign` may have anything under a line. */
void fill_mark_seams (FillSurvey *survey, gint reach, gboolean are_foreign);

/* The seams that lie near any change from `planned`, and must go with it. */
FillRuns *fill_find_stale_seams (const FillSurvey *survey,
                                 const FillRuns *wanted);
