/* How wide and how dark the lines of a page usually are. */
#pragma once

#include "base/job.h"

#define SF_WIDEST_LINE 63

typedef struct
{
  guint64 count;          /* of those that were crossed */
  gboolean has_many_dots; /* as screentone has, or pencil */
  gfloat pen;
  gint strong_ink, strongest_ink; /* shares of the light, up to 255 */
} SfLines;

/* Follows `walks` rows of the tones, and as many columns. */
SfLines sf_lines_measure (SfJob *job, const guint8 *tones, gint width,
                          gint height, gint walks, gint grain);
