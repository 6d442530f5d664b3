/* The lines and the scribbles, ready to be coloured with any hints. */
#pragma once

#include "flats/record/colors.h"
#include "flats/record/hint-list.h"

typedef struct
{
  GeglBuffer *lines;    /* its extent is the page, in the hints' coordinates */
  SpanfillHints *drawn; /* the scribbles, or NULL */
  SpanfillHost host;
  SfPage *analysis; /* NULL until it is needed */
} FillDrawing;

void fill_drawing_clear (FillDrawing *drawing);

/* The page, counted from its own corner. */
SfRect fill_drawing_get_rect (const FillDrawing *drawing);

/* Returns NULL if there is an error. */
const SfPage *fill_drawing_analyse (FillDrawing *drawing, GError **error);

/* Makes flats as the operation does. The settings' own hints do not count. */
gboolean fill_drawing_compute (FillDrawing *drawing, const FillHintList *hints,
                               const SpanfillFlatsSettings *settings,
                               SpanfillFlats *flats, GError **error);

/* The same, and returns their labels or NULL. `flats` may be NULL. */
FillRuns *fill_drawing_color (FillDrawing *drawing, const FillHintList *hints,
                              const SpanfillFlatsSettings *settings,
                              SpanfillFlats *flats, GError **error);
