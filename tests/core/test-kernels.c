/* Every kernel against a comparison of doubles. This uses no GLib, so that it
 * can be cross-compiled and run under qemu. It prints the kernels it tried. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "match/kernel.h"

#define ROUNDS 20000

static uint64_t state = 1;

static int
below (int limit)
{
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (int) ((state >> 33) % limit);
}

static double
any_value (SfSample sample)
{
  int top = sample == SF_SAMPLE_U8 ? 255 : 65535;
  int value = below (4) ? below (top + 1) : below (2) * top;

  return sample == SF_SAMPLE_FLOAT ? (value - 1000) / 32768.0 : value;
}

static double
value_near (SfSample sample, double low, double high, int odds)
{
  double step = sample == SF_SAMPLE_FLOAT ? 1 / 32768.0 : 1;
  double strays[] = { low - step, high + step, any_value (sample),
                      sample == SF_SAMPLE_FLOAT ? NAN : 0 };

  if (below (odds))
    return below (2) ? low : high;
  return strays[below (4)];
}

/* Returns the value as it was stored. */
static double
store (SfSample sample, void *samples, size_t index, double value)
{
  if (sample == SF_SAMPLE_U8)
    return ((uint8_t *) samples)[index] = (uint8_t) (int) value;
  if (sample == SF_SAMPLE_U16)
    return ((uint16_t *) samples)[index] = (uint16_t) (int) value;
  return ((float *) samples)[index] = (float) value;
}

/* Stores two samples that are so far apart, and returns how far that is. */
static double
store_apart (SfSample sample, void *samples, size_t index, size_t step,
             double value)
{
  double apart = store (sample, samples, index, value);
  double least = below ((sample == SF_SAMPLE_U8 ? 256 : 65536) - (int) apart);
  size_t lower = below (2) * step;

  store (sample, samples, index + lower, least);
  store (sample, samples, index + step - lower, least + apart);
  return apart;
}

static bool
passes_round (const SfKernel *kernel)
{
  SfRange range = { .sample = below (3), .channels = 1 + below (4) };
  int channels = range.channels, tiles = 1 + below (3), rows = 1 + below (3),
      odds = 2 << below (10);
  size_t stride = (size_t) 64 * tiles * channels + below (3);
  size_t step =
      range.sample != SF_SAMPLE_FLOAT && below (2) ? stride * rows : 0;
  void *samples =
      malloc ((stride * rows + step) * sf_sample_size (range.sample));
  uint64_t expected[3 * 64] = { 0 }, actual[3 * 64] = { 0 };
  double low[4] = { 0 }, high[4] = { 0 };

  range.step = (ptrdiff_t) (step * sf_sample_size (range.sample));
  range.alpha_only = channels % 2 == 0 && below (3) == 0;
  for (int i = 0; i < channels; i++)
    {
      double one = any_value (range.sample), other = any_value (range.sample);
      bool is_empty = below (50) == 0;

      low[i] = step ? 0 : is_empty ? 1 : fmin (one, other);
      high[i] = is_empty ? 0 : fmax (one, other);
      sf_range_set_channel (&range, i, low[i], high[i]);
    }
  for (int row = 0; row < rows; row++)
    for (int x = 0; x < 64 * tiles; x++)
      {
        bool within = true;

        for (int i = 0; i < channels; i++)
          {
            size_t index = row * stride + (size_t) x * channels + i;
            double value = value_near (range.sample, low[i], high[i], odds);

            value =
                step ? store_apart (range.sample, samples, index, step, value)
                     : store (range.sample, samples, index, value);
            if (!range.alpha_only || i == channels - 1)
              within = within && value >= low[i] && value <= high[i];
          }
        expected[x / 64 * 64 + row] |= (uint64_t) within << x % 64;
      }

  kernel->run (&range, samples, stride * sf_sample_size (range.sample), tiles,
               rows, actual);
  free (samples);
  for (int i = 0; i < 3 * 64; i++)
    if (actual[i] != expected[i])
      {
        printf ("%s is wrong for sample type %d with %d channels\n",
                kernel->name, range.sample, channels);
        return false;
      }
  return true;
}

int
main (void)
{
  const SfKernel *kernels[] = { &sf_kernel_c, sf_kernel_choose () };

  for (int k = 0; k < (kernels[0] == kernels[1] ? 1 : 2); k++)
    {
      for (int i = 0; i < ROUNDS; i++)
        if (!passes_round (kernels[k]))
          return EXIT_FAILURE;
      printf ("%s passed\n", kernels[k]->name);
    }
  return EXIT_SUCCESS;
}
