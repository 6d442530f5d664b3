#pragma once

#include "scene.h"

/* Replaces the drawable's pixels with the node's, which differ only within
 * `box`. The drawable is untouched until they are all made. */
gboolean fill_merge (const FillScene *scene, GeglNode *node,
                     const GeglRectangle *box, gboolean is_coverage,
                     GError **error);

/* The part of the node that such a merge reads. FALSE if there is none. */
gboolean fill_merge_get_area (const FillScene *scene, const GeglRectangle *box,
                              GeglRectangle *area);

/* A local copy of part of a drawable. */
GeglBuffer *fill_copy_pixels (FillItem drawable, const GeglRectangle *area);

/* GIMP takes an 8-bit channel's numbers as they are, though it calls them
 * encoded. This relabels such a buffer, for coverage to be written to it. */
void fill_take_as_coverage (GeglBuffer *channel);

/* Computing is the first half of the bar, and writing the second. GIMP cancels
 * by ending the process. */
gboolean fill_show_progress (gdouble fraction, gpointer unused);

/* Sends at least `wanted` of the node's output to a buffer of GIMP's. */
void fill_write (GeglBuffer *buffer, GeglNode *node,
                 const GeglRectangle *wanted);
