/* Finds where the flats and the lines of a record went. */
#pragma once

#include "place.h"
#include "survey.h"

/* Each is from the record's page to the page of now. */
typedef struct
{
  gboolean is_found;
  FillPlace flats, lines;
  gboolean is_reshaped; /* it was flipped, turned, cropped or scaled */
  gint blur; /* as of a FillPlace, from this scale or an earlier one */
} FillWhereabouts;

gboolean fill_locate (FillSurvey *survey, FillWhereabouts *found,
                      GError **error);

/* For lines that are as they were: how far they have moved without the flats.
 */
SfPoint fill_locate_lead (FillSurvey *survey);
