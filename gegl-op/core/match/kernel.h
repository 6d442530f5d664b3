/* The inner loop of matching: is every channel of a pixel within its bounds?
 *
 * The kernels use no GLib, so that a bare cross compiler can test them.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "api/sample.h"

/* The channels' bounds, repeated so that a vector can be loaded from any
 * channel on. */
#define SF_BOUNDS_LENGTH 68

typedef union
{
  uint8_t u8[SF_BOUNDS_LENGTH];
  uint16_t u16[SF_BOUNDS_LENGTH];
  float f32[SF_BOUNDS_LENGTH];
} SfBounds;

typedef struct
{
  SfBounds low, high;
  SfSample sample;
  int channels;
  /* The colour channels pass whatever they hold, even NaN. */
  bool alpha_only;
  /* Unless this is 0, the bounds are on how far a sample is from the one so
   * many bytes on. The low ones must then be 0. Not for floats. */
  ptrdiff_t step;
} SfRange;

/* Tests `tiles` times 64 pixels in each of `rows` rows, and writes the word
 * for each to out[tile * 64 + row]. */
typedef void (*SfKernelFunc) (const SfRange *range, const uint8_t *pixels,
                              size_t stride, int tiles, int rows,
                              uint64_t *out);

typedef struct
{
  const char *name;
  SfKernelFunc run;
} SfKernel;

extern const SfKernel sf_kernel_c, sf_kernel_avx2, sf_kernel_neon;

/* The fastest that the processor has. */
const SfKernel *sf_kernel_choose (void);

/* The bounds must be values that the range's sample type can hold. */
void sf_range_set_channel (SfRange *range, int channel, double low,
                           double high);

/* Tests up to 64 pixels in plain C. */
uint64_t sf_range_test (const SfRange *range, const uint8_t *pixels, int count);
