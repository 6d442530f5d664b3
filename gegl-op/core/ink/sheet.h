/* Filters for a block of tones. Each takes the block as one long row, and so
 * spoils a margin as wide as its reach. */
#pragma once

#include <glib.h>

typedef struct
{
  gsize stride, size;
  guint8 *spare; /* a further block, for the steps in between */
} SfSheet;

/* Each pixel takes the lightest or the darkest tone within an octagon. */
void sf_sheet_lighten (const SfSheet *sheet, const guint8 *in, gint radius,
                       guint8 *out);
void sf_sheet_darken (const SfSheet *sheet, const guint8 *in, gint radius,
                      guint8 *out);

/* A soft mean, which reaches twice the radius. `in` may be `out`. */
void sf_sheet_smooth (const SfSheet *sheet, const guint8 *in, gint radius,
                      guint8 *out);
