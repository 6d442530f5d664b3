/* Tells seams (record.h) from the user's paint. */
#pragma once

#include "drawing.h"
#include "flats/record/record.h"

typedef struct
{
  const FillColors *colors;
  const FillRuns *written;
  const FillDrawing *drawing; /* analysed */
  gint blur;                  /* how far from its border a seam may lie */
} FillSeams;

/* Seams' marks, for the pixels that are a mix of the `labels` that meet near
 * them. Flats that are `foreign` may have anything under a line. With `fades`,
 * each colour was scaled on a layer of its own, and so mixed with transparency.
 */
FillRuns *fill_find_blends (const FillSeams *seams, const FillRuns *labels,
                            const FillRuns *values, gboolean fades,
                            gboolean are_foreign);

/* Whether any border has gone further than turning or scaling could take it.
 * `judged` is the part of `old` that counts. */
gboolean fill_borders_differ (const FillSeams *seams, const FillRuns *judged,
                              const FillRuns *old, const FillRuns *new);

/* The `old` labels of the pixels where a border has only shifted a little,
 * under its line or across a gap, because the middle of a line is rounded
 * another way in a page that was turned or scaled. */
FillRuns *fill_find_slivers (const FillSeams *seams, const FillRuns *old,
                             const FillRuns *new);

/* The seams that no longer lie under a line, nor at a border that has stayed.
 */
FillRuns *fill_find_bare_seams (const FillSeams *seams, const FillRuns *old,
                                const FillRuns *new);
