/* Hints from a picture: scribbles, or whole flats. The page's corner is at
 * `origin` in the picture. Both return NULL if there is an error. */
#pragma once

#include "text/hints.h"

/* Takes the pixels that are more opaque than not. */
SpanfillHints *spanfill_hints_from_scribbles (GeglBuffer *buffer,
                                              SfPoint origin, GError **error);

/* Takes one pixel for each region, of the colour that covers most of it. The
 * election lacks only its runs, which are read from `picture`. */
SpanfillHints *spanfill_hints_from_flats (GeglBuffer *buffer,
                                          const GeglRectangle *picture,
                                          const SfPage *page,
                                          SfElection election, GError **error);
