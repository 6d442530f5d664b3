/* CIE Lab from 8-bit RGB, in steps that a loop can do with vectors. */
#pragma once

#include "api/spanfill.h"

/* Lab is decoded like any float, so its units come out 255 times too large. */
#define SF_LAB_UNIT 255.0f

#define SF_LAB_KNEE (216.0f / 24389)
#define SF_LAB_SLOPE (24389.0f / 27 / 116)
/* Less a third of a float's bits, this is within 4% of 1 over its cube root. */
#define SF_INVERSE_ROOT_BITS 0x54a00000

typedef guint32 SfFloatBits __attribute__ ((may_alias));

/* CIE's cube root, which is a straight line near 0. */
static inline gfloat
sf_lab_compress (gfloat value)
{
  union
  {
    gfloat value;
    guint32 bits;
  } guess = { value };

  guess.bits = SF_INVERSE_ROOT_BITS - (guess.bits >> 16) * (65536 / 3);

  gfloat root = value * (guess.value * guess.value), e = 1 - root * guess.value,
         e2 = e * e;

  /* Chebyshev's fit to (1 - e) to the power of -2/3 puts that right. */
  root *= (1.00000027f + 0.66666212f * e)
          + e2 * ((0.5551874f + 0.496519f * e) + e2 * 0.513993f);
  return value > SF_LAB_KNEE ? root : SF_LAB_SLOPE * value + 16.0f / 116;
}

/* Writes L, a and b each to a row of its own. */
static inline __attribute__ ((always_inline)) void
sf_lab_convert (const SfSpace *restrict space, const guint8 *restrict pixels,
                gsize channels, gsize count, gfloat *restrict l,
                gfloat *restrict a, gfloat *restrict b)
{
  const gfloat (*m)[3] = space->to_xyz;

  /* As words, one by one. Compilers would do this with vectors too, which takes
   * three times as long. */
  for (gsize i = 0; i < 3; i++)
    {
      volatile SfFloatBits *light = (SfFloatBits *) (i == 0   ? l
                                                     : i == 1 ? a
                                                              : b);

#pragma GCC unroll 8
      for (gsize x = 0; x < count; x++)
        light[x] =
            ((const SfFloatBits *) space->linear[i])[pixels[x * channels + i]];
    }
  /* Short loops, because a processor overlaps few rounds of a long one. */
  for (gsize x = 0; x < count; x++)
    {
      gfloat red = l[x], green = a[x], blue = b[x];

      a[x] = m[0][0] * red + m[0][1] * green + m[0][2] * blue;
      l[x] = m[1][0] * red + m[1][1] * green + m[1][2] * blue;
      b[x] = m[2][0] * red + m[2][1] * green + m[2][2] * blue;
    }
  for (gsize x = 0; x < count; x++)
    {
      gfloat y = sf_lab_compress (l[x]);

      l[x] = 116 * SF_LAB_UNIT * y - 16 * SF_LAB_UNIT;
      a[x] = 500 * SF_LAB_UNIT * (sf_lab_compress (a[x]) - y);
      b[x] = 200 * SF_LAB_UNIT * (y - sf_lab_compress (b[x]));
    }
}
