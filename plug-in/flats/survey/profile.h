/* Proposes places for a picture, from how much border lies along each of its
 * columns and rows. A flip, a crop or a scale does the same to those counts. */
#pragma once

#include "place.h"

/* For the columns and then the rows: by how much each count stands out from its
 * neighbours, and the places of the highest. */
typedef struct
{
  gint size[2];
  gdouble *heights[2];
  GArray *peaks[2];
} FillProfile;

FillProfile fill_profile_take (const FillRuns *runs);
void fill_profile_clear (FillProfile *profile);

/* An array of the FillPlaces at which the two correlate best, in each way. */
GArray *fill_profile_match (const FillProfile *old, const FillProfile *new,
                            gboolean scales);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillProfile, fill_profile_clear)
