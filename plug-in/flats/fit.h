/* Compares the labels that were written with the values that the layers have
 * now. Both pictures cover the page. */
#pragma once

#include "record.h"

/* The value that a pixel has if nobody touched it, or FILL_ABSENT if that is
 * not known. */
guint32 fill_expect_value (const FillColors *colors, guint32 written);

/* Whether a pixel is not the user's work. */
gboolean fill_is_ours (const FillColors *colors, guint32 written,
                       guint32 value);
gboolean fill_is_all_ours (const FillColors *colors, const FillRuns *written,
                           const FillRuns *values);

/* The share of the edges between colours that are still sharp, and in their
 * place. Painting takes few of them away, and flipping or scaling most. */
gdouble fill_measure_fit (const FillColors *colors, const FillRuns *written,
                          const FillRuns *values);
#define FILL_GOOD_FIT (2 / 3.0)

/* How many of the edges between labels lie on a line, once they are moved. */
guint64 fill_count_edges_on_lines (const FillRuns *labels, SfPoint by,
                                   const SfPage *page);
