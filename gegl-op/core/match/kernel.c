/* The plain C kernel, and the choice of a faster one. */
#include "kernel.h"

#include <stdlib.h>

#include "base/cpu.h"

void
sf_range_set_channel (SfRange *range, int channel, double low, double high)
{
  for (int i = channel; i < SF_BOUNDS_LENGTH; i += range->channels)
    switch (range->sample)
      {
      case SF_SAMPLE_U8:
        range->low.u8[i] = (uint8_t) low;
        range->high.u8[i] = (uint8_t) high;
        break;
      case SF_SAMPLE_U16:
        range->low.u16[i] = (uint16_t) low;
        range->high.u16[i] = (uint16_t) high;
        break;
      case SF_SAMPLE_FLOAT:
        range->low.f32[i] = (float) low;
        range->high.f32[i] = (float) high;
        break;
      }
}

static inline int
read_integer (const SfRange *range, const void *pixels, int index)
{
  return range->sample == SF_SAMPLE_U8 ? ((const uint8_t *) pixels)[index]
                                       : ((const uint16_t *) pixels)[index];
}

static inline bool
is_within (const SfRange *range, const uint8_t *pixels, int index, int channel)
{
  if (range->sample != SF_SAMPLE_FLOAT)
    {
      int value = read_integer (range, pixels, index),
          low = read_integer (range, &range->low, channel),
          high = read_integer (range, &range->high, channel);

      if (range->step)
        value = abs (value - read_integer (range, pixels + range->step, index));
      return (value >= low) & (value <= high);
    }

  float value = ((const float *) pixels)[index];

  return (value >= range->low.f32[channel])
         & (value <= range->high.f32[channel]);
}

uint64_t
sf_range_test (const SfRange *range, const uint8_t *pixels, int count)
{
  int channels = range->channels;
  uint64_t passed = UINT64_MAX;

  for (int channel = range->alpha_only ? channels - 1 : 0; channel < channels;
       channel++)
    {
      uint64_t bits = 0;

      for (int x = count - 1; x >= 0; x--)
        bits = 2 * bits
               + is_within (range, pixels, x * channels + channel, channel);
      passed &= bits;
    }
  return passed;
}

static void
run_c (const SfRange *range, const uint8_t *pixels, size_t stride, int tiles,
       int rows, uint64_t *out)
{
  size_t tile_bytes = 64 * sf_sample_size (range->sample) * range->channels;

  for (int row = 0; row < rows; row++)
    for (int tile = 0; tile < tiles; tile++)
      out[tile * 64 + row] =
          sf_range_test (range, pixels + row * stride + tile * tile_bytes, 64);
}

const SfKernel sf_kernel_c = { "c", run_c };

const SfKernel *
sf_kernel_choose (void)
{
#if defined(__x86_64__)
  if (sf_cpu_has_vectors ())
    return &sf_kernel_avx2;
#elif defined(__aarch64__)
  if (sf_cpu_has_vectors ())
    return &sf_kernel_neon;
#endif
  return &sf_kernel_c;
}
