/* Where match=line-art needs the colour that was clicked, which the reading of
 * lines and areas does not know. */
#pragma once

#include "ink.h"
#include "match/matcher.h"

/* Where a click counts. On a line, that is the nearest paper. */
SfPoint sf_paper_nearest (const SfPlane *paper, const SfRequest *request,
                          const SfStyle *style, SfPoint at);

/* Matches what is within a distance of a pixel's colour. */
SfMatcher *sf_paper_match_alike (SfJob *job, const SfRequest *request,
                                 SfPoint sample, gint distance);

/* A dark area may have so soft an edge that it seems a shadow. This takes out
 * what is too dark to be a shadow on any sample's paper. */
void sf_paper_drop_darkest (SfPlane *paper, const SfRequest *request,
                            const SfStyle *style, const SfPoint *samples,
                            gsize n_samples);

/* The pale flanks of lines are read as ink, and so are the rim and the tips of
 * a coloured area. This gives them to a region that has the sample's colour. */
void sf_paper_add_rim (SfPlane *region, const SfInk *ink,
                       const SfRequest *request, const SfStyle *style,
                       SfPoint sample);
