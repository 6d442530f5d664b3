/* The lines and the scribbles, ready to be coloured with any hints. */
#pragma once

#include "flats/record/colors.h"
#include "flats/record/hint-list.h"

typedef struct
{
  GeglBuffer *lines;    /* its extent is the page, in the hints' coordinates */
  SpanfillHints *drawn; /* the scribbles, or NULL */
  SpanfillHost host;
  FillHintList *bounds; /* walls that are not among the hints, or NULL */
  gboolean wants_maps;  /* as in a request for flats */

  SfPage *analysis;    /* NULL until it is needed */
  FillHintList *walls; /* those that it was made with, but for the bounds */
} FillDrawing;

void fill_drawing_clear (FillDrawing *drawing);

/* The page, counted from its own corner. */
SfRect fill_drawing_get_rect (const FillDrawing *drawing);

/* A point of a hint, counted from the page's corner. */
SfPoint fill_drawing_place (const FillDrawing *drawing, SfPoint point);

/* If the hints have other walls than the last, no earlier flats may be used any
 * more. Returns NULL if there is an error. */
const SfPage *fill_drawing_analyse (FillDrawing *drawing,
                                    const FillHintList *hints, GError **error);

/* Makes flats as the operation does. The settings' own hints do not count. */
gboolean fill_drawing_compute (FillDrawing *drawing, const FillHintList *hints,
                               const SpanfillFlatsSettings *settings,
                               SpanfillFlats *flats, GError **error);

/* The same, and returns their labels or NULL. `flats` may be NULL. */
FillRuns *fill_drawing_color (FillDrawing *drawing, const FillHintList *hints,
                              const SpanfillFlatsSettings *settings,
                              SpanfillFlats *flats, GError **error);

/* The lines alone, as output=lines gives them for these flats. */
GeglBuffer *fill_drawing_lift (const FillDrawing *drawing, SpanfillFlats *flats,
                               const SpanfillFlatsSettings *settings);
