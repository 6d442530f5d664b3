/* Finds where the flats and the lines of a record went. */
#pragma once

#include "drawing.h"
#include "place.h"
#include "sight.h"

/* Each is from the record's page to the page of now. */
typedef struct
{
  gboolean is_found;
  FillPlace flats, lines;
  FillRuns *regions; /* of the lines, each in a value of its own */
} FillWhereabouts;

gboolean fill_locate (FillWhereabouts *found, const FillSight *sight,
                      FillDrawing *drawing, FillStack *stack,
                      const FillColors *colors, GError **error);

/* For lines that are as they were: how far they have moved without the flats.
 */
SfPoint fill_locate_lead (const FillSight *sight, FillStack *stack,
                          const FillColors *colors);
