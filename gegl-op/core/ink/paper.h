/* Where match=line-art needs the colour that was clicked, which the reading of
 * lines and areas does not know. */
#pragma once

#include "ink.h"

/* Where a click counts. On a line, that is the nearest paper. */
SfPoint sf_paper_nearest (const SfInk *ink, const SfRequest *request,
                          SfPoint at);

/* The pale flanks of lines are read as ink, and so are the rim and the tips of
 * a coloured area. This gives them to a region that has the sample's colour. */
void sf_paper_add_rim (SfPlane *region, const SfInk *ink,
                       const SfRequest *request, SfPoint sample);
