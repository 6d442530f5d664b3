/* Lifts the ink off its paper, and leaves the trace lines behind. */
#pragma once

#include "api/spanfill.h"
#include "input/converter.h"
#include "output/brush.h"
#include "text/color.h"

typedef struct
{
  GeglBuffer *lines;
  SpanfillConverter converter;
  SfPaper paper;   /* in the result's colours; clear paper counts as white */
  gfloat gains[3]; /* from each channel's distance from the paper to ink */

  /* The ways from the paper to black ink, and then to each trace colour. */
  gfloat ways[1 + SPANFILL_MAX_COLORS][3];
  gint n_ways;
} SpanfillLift;

/* `traces` has GeglColors. `encoded` is the R'G'B'A float of the result. */
void spanfill_lift_init (SpanfillLift *lift, GeglBuffer *lines,
                         const SfPaper *paper, const GPtrArray *traces,
                         const Babl *encoded);

/* Returns the ink in a rectangle, on transparency. */
SpanfillRgba *spanfill_lift_read (const SpanfillLift *lift,
                                  const GeglRectangle *rect);
