/* How wide and how dark the lines of a page usually are. */
#pragma once

#include <glib.h>

#define SF_WIDEST_LINE 63

/* Histograms of the lines that were crossed. */
typedef struct
{
  guint64 count, n_dots, n_crowded, n_areas, widths[256], strengths[256];
} SfLines;

/* Adds the lines of some tones, seen from `scale` times as far away. That is a
 * power of two, and spoils the tones unless it is 1. */
void sf_lines_cross (SfLines *lines, guint8 *tones, gint width, gint height,
                     gint scale, gint grain);

gfloat sf_lines_get_pen (const SfLines *lines);

/* As screentone has, or pencil. */
gboolean sf_lines_have_many_dots (const SfLines *lines);
gboolean sf_lines_have_screen (const SfLines *lines);
