/* Hints from a picture: scribbles, or whole flats. The page's corner is at
 * `origin` in the picture. Both return NULL if there is an error. */
#pragma once

#include "text/hints.h"

typedef struct
{
  GArray *runs;      /* SfColorRun */
  GPtrArray *colors; /* GeglColor, by the runs' numbers */
} SpanfillDrawn;

void spanfill_drawn_free (SpanfillDrawn *drawn);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SpanfillDrawn, spanfill_drawn_free)

/* Takes the pixels that are more opaque than not. */
SpanfillDrawn *spanfill_hints_from_scribbles (GeglBuffer *buffer,
                                              SfPoint origin, GError **error);

/* Takes one pixel for each region, of the colour that covers most of it. The
 * election lacks only its runs, which are read from `picture`. */
SpanfillDrawn *spanfill_hints_from_flats (GeglBuffer *buffer,
                                          const GeglRectangle *picture,
                                          const SfPage *page,
                                          SfElection election, GError **error);
