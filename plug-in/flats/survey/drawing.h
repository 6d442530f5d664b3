/* The lines, ready to be coloured with any hints. A function that returns a
 * pointer returns NULL if there is an error. */
#pragma once

#include "flats/record/colors.h"

typedef struct
{
  GeglBuffer *lines;
  GeglRectangle page; /* their extent, in the hints' coordinates */
  SfRect rect;        /* the same, counted from its own corner */
  SpanfillHost host;
  FillHintList *bounds; /* walls that are not among the hints */
  gboolean wants_maps;  /* as in a request for flats */

  SfPage *analysis;    /* NULL until it is needed */
  FillHintList *walls; /* those that it was made with, but for the bounds */
} FillDrawing;

FillDrawing fill_drawing_new (GeglBuffer *lines, SpanfillHost host);
void fill_drawing_clear (FillDrawing *drawing);

/* A point of a hint, counted from the page's corner. */
static inline SfPoint
fill_drawing_place (const FillDrawing *drawing, SfPoint point)
{
  return (SfPoint){ point.x - drawing->page.x, point.y - drawing->page.y };
}

/* Adds walls just outside `canvas`, and outside the selection unless that is
 * NULL. Both count from the page's corner. */
void fill_drawing_bound (FillDrawing *drawing, SfRect canvas,
                         const FillRuns *selection);

/* If the hints have other walls than the last, no earlier flats may be used any
 * more. */
const SfPage *fill_drawing_analyse (FillDrawing *drawing,
                                    const FillHintList *hints, GError **error);

/* Makes flats as the operation does, and returns their labels. The settings'
 * own hints do not count. `drawn` and `flats` may be NULL. */
FillRuns *fill_drawing_color (FillDrawing *drawing, const FillHintList *hints,
                              const SpanfillDrawn *drawn,
                              const SpanfillFlatsSettings *settings,
                              SpanfillFlats *flats, GError **error);

/* The pixels that a request's hints get with no spreading, as their entries in
 * `values`, or for NULL as their numbers. The drawing has been analysed. */
FillRuns *fill_drawing_mark (const FillDrawing *drawing, SfFlatsRequest request,
                             const guint32 *values, GError **error);

/* The lines alone, as output=lines gives them for these flats. */
GeglBuffer *fill_drawing_lift (const FillDrawing *drawing, SpanfillFlats *flats,
                               const SpanfillFlatsSettings *settings);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillDrawing, fill_drawing_clear)
