/* Learns from the layers what no record tells. `values` is what they have, over
 * the whole page. The drawing has been analysed. */
#pragma once

#include "drawing.h"

/* A hint for each region, in the colour that covers most of it. Returns NULL if
 * there is an error. */
FillHintList *fill_adopt_hints (const FillDrawing *drawing,
                                const FillRuns *values, gdouble detail,
                                FillColors *colors, GError **error);

/* What a record would call written: `planned` wherever the layers agree with
 * it, and elsewhere FILL_SEAM or FILL_USERS. Without a drawing, there are no
 * seams.
 */
FillRuns *fill_adopt_pixels (const FillDrawing *drawing,
                             const FillRuns *planned, const FillRuns *values,
                             const FillColors *colors);

/* The seams that no longer lie under a line, each pixel as FILL_SEAM. */
FillRuns *fill_find_bare_seams (const FillDrawing *drawing,
                                const FillRuns *written);

/* The labels of the regions that the user has mostly painted in one colour.
 * Returns NULL if there is an error. */
FillRuns *fill_find_repainted (const FillDrawing *drawing,
                               const FillRuns *written, const FillRuns *values,
                               gdouble detail, FillColors *colors,
                               GError **error);
