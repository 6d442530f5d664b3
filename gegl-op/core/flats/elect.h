/* Flats that exist already, read as one hint for each region. */
#pragma once

#include "marks.h"

/* The regions that a page has without hints, and their finest parts. */
SfGroups sf_find_regions (SfJob *job, const SfMap *map, gdouble detail);
SfGroups sf_find_parts (SfJob *job, const SfMap *map);

/* Returns the SfColorRun of one pixel for each hint, as sf_page_elect() tells.
 */
SfList sf_elect (SfJob *job, const SfMap *map, const SfPlane *lines,
                 const SfElection *election);

/* Gives each uncoloured cell the colour that the request says was elected for
 * its region, unless marks in the region overrule that. */
void sf_elect_install (SfGroups *cells, const SfGroups *rooms,
                       const SfList *marks, const SfFlatsRequest *request);
