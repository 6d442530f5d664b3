/* A picture as one byte a pixel, in which paper is light and ink is dark. */
#pragma once

#include "base/grid.h"
#include "match/source.h"

typedef struct
{
  gint width, height;
  gsize stride; /* a multiple of SF_TILE */
  guint8 *values;
  guint8 *memory; /* holds them, and a margin before and after */
  SfPaper paper;
} SfTones;

/* Reads `part` of the picture, whose ink may be of any colour, on paper that is
 * light, dark or transparent. Grain is smoothed a little. */
SfTones sf_tones_read (SfJob *job, const SfSource *picture, SfRect part);

/* The least value that at least this share of a histogram's 256 does not pass.
 */
gint sf_percentile (const guint64 *counts, gdouble share);
