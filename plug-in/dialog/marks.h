/* What is drawn over the picture. Each has black and white, to show on any
 * colour. */
#pragma once

#include "viewport.h"

#define FILL_MARK_RADIUS 6
#define FILL_WALL_RGB 0xff00ff

/* A ring for one point, or a line through several. `rgb` may be SF_NO_RGB. */
void fill_mark_draw (cairo_t *cairo, const FillViewport *view,
                     const SfPoint *points, gsize count, guint32 rgb);

void fill_mark_draw_loop (cairo_t *cairo, const FillViewport *view,
                          const SfPoint *points, gsize count);
gboolean fill_loop_encloses (const SfPoint *points, gsize count, SfPoint point);

void fill_mark_draw_wall (cairo_t *cairo, const FillViewport *view,
                          const SfHint *wall);

/* The margin is in screen pixels. */
void fill_mark_draw_box (cairo_t *cairo, const FillViewport *view, SfRect box,
                         gint margin);

void fill_mark_draw_cross (cairo_t *cairo, FillSpot spot);

/* Whether the mark for these points is touched by the path of a gesture. */
gboolean fill_mark_is_touched (const FillViewport *view, const SfPoint *points,
                               gsize count, const GArray *path);

/* Dashes the edge of what is more than half covered, in R'G'B'A pixels. */
void fill_mark_outline (guint8 *pixels, const guint8 *coverage,
                        const GeglRectangle *rect);
