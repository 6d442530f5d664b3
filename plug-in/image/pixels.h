/* Arithmetic on R'G'B'A pixels of one byte a channel. */
#pragma once

#include <glib.h>

/* Moves a pixel part of the way to another. */
static inline void
fill_pixel_fade (guint8 *pixel, const guint8 *other, gdouble amount)
{
  gdouble ours = pixel[3] * (1 - amount), theirs = other[3] * amount;

  for (gint i = 0; i < 3 && ours + theirs > 0; i++)
    pixel[i] = (guint8) ((pixel[i] * ours + other[i] * theirs) / (ours + theirs)
                         + 0.5);
  pixel[3] = (guint8) (ours + theirs + 0.5);
}

static inline void
fill_pixel_lay_over (guint8 *pixel, const guint8 *above, gdouble opacity)
{
  if (above[3])
    fill_pixel_fade (pixel, (guint8[]){ above[0], above[1], above[2], 255 },
                     opacity * above[3] / 255);
}

/* How unlike two pixels look, from 0 to 255. */
static inline gint
fill_pixel_difference (const guint8 *a, const guint8 *b)
{
  gint most = ABS (a[3] - b[3]);

  for (gint i = 0; i < 3; i++)
    most = MAX (most, ABS (a[i] * a[3] - b[i] * b[3]) / 255);
  return most;
}
