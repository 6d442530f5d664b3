/* The loop that the x86 kernels share.
 *
 * A kernel supplies a test of 64 samples in a row, whatever channel they
 * belong to. This folds the answers for a pixel's channels into one bit.
 */
#pragma once

#include <immintrin.h>

#include "kernel.h"

#define SF_X86_INLINE                                                          \
  static inline __attribute__ ((always_inline, target (SF_X86_TARGET)))

#define PREFETCH_BYTES 4096

/* `phase` is the channel of the first sample. */
typedef uint64_t (*SfSampleTest) (const SfRange *range, const uint8_t *samples,
                                  int phase, ptrdiff_t step);

/* Three channels straddle the words, so each borrows from the next. */
SF_X86_INLINE uint64_t
fold_three (const uint64_t *words)
{
  const uint64_t thirds = 0x9249249249249249;
  uint64_t a = words[0], b = words[1], c = words[2];

  a &= (a >> 1 | b << 63) & (a >> 2 | b << 62);
  b &= (b >> 1 | c << 63) & (b >> 2 | c << 62);
  c &= c >> 1 & c >> 2;
  return _pext_u64 (a, thirds) | _pext_u64 (b, thirds << 2) << 22
         | _pext_u64 (c, thirds << 1) << 43;
}

SF_X86_INLINE uint64_t
fold (const uint64_t *words, int channels, bool alpha_only)
{
  const uint64_t alphas =
      channels == 2 ? 0xaaaaaaaaaaaaaaaa : 0x8888888888888888;
  uint64_t bits = 0;

  if (channels == 1)
    return words[0];
  if (channels == 3)
    return fold_three (words);
  for (int i = 0; i < channels; i++)
    {
      uint64_t word = words[i] | (alpha_only ? ~alphas : 0);

      word &= word << 1;
      if (channels == 4)
        word &= word << 2;
      bits |= _pext_u64 (word, alphas) << (i * 64 / channels);
    }
  return bits;
}

SF_X86_INLINE void
test_rows (SfSampleTest test, size_t sample_size, ptrdiff_t step, int channels,
           const SfRange *restrict range, const uint8_t *pixels, size_t stride,
           int tiles, int rows, uint64_t *restrict out)
{
  /* Processors do not prefetch across a page, and a tile's rows are short. */
  size_t row_bytes = 64 * sample_size * channels * tiles;
  size_t ahead = (PREFETCH_BYTES + row_bytes - 1) / row_bytes * stride;

  for (int row = 0; row < rows; row++)
    {
      const uint8_t *samples = pixels + row * stride;
      uint64_t all = UINT64_MAX;

      for (int tile = 0; tile < tiles; tile++)
        {
          uint64_t words[4];

          /* Grain makes steps fail at random, and no processor foresees that.
           * So after one failure the rest of the row is folded. */
          all = step ? all : UINT64_MAX;
          for (int i = 0; i < channels; i++, samples += 64 * sample_size)
            {
              for (size_t line = 0; line < sample_size; line++)
                __builtin_prefetch (samples + ahead + 64 * line);
              words[i] = test (range, samples, i * 64 % channels, step);
              all &= words[i];
            }
          out[tile * 64 + row] =
              all == UINT64_MAX ? all
                                : fold (words, channels, range->alpha_only);
        }
    }
}

/* Makes the number of channels a constant in each copy of the loop. */
SF_X86_INLINE void
test_block (SfSampleTest test, size_t sample_size, ptrdiff_t step,
            const SfRange *range, const uint8_t *pixels, size_t stride,
            int tiles, int rows, uint64_t *out)
{
  if (range->channels == 1)
    test_rows (test, sample_size, step, 1, range, pixels, stride, tiles, rows,
               out);
  else if (range->channels == 2)
    test_rows (test, sample_size, step, 2, range, pixels, stride, tiles, rows,
               out);
  else if (range->channels == 3)
    test_rows (test, sample_size, step, 3, range, pixels, stride, tiles, rows,
               out);
  else
    test_rows (test, sample_size, step, 4, range, pixels, stride, tiles, rows,
               out);
}

/* Defined by the kernel's own file. */
SF_X86_INLINE uint64_t test_u8 (const SfRange *range, const uint8_t *samples,
                                int phase, ptrdiff_t step);
SF_X86_INLINE uint64_t test_u16 (const SfRange *range, const uint8_t *samples,
                                 int phase, ptrdiff_t step);
SF_X86_INLINE uint64_t test_float (const SfRange *range, const uint8_t *samples,
                                   int phase, ptrdiff_t step);

__attribute__ ((target (SF_X86_TARGET))) static void
run_x86 (const SfRange *range, const uint8_t *pixels, size_t stride, int tiles,
         int rows, uint64_t *out)
{
  ptrdiff_t step = range->step;

  if (range->sample == SF_SAMPLE_FLOAT)
    test_block (test_float, 4, 0, range, pixels, stride, tiles, rows, out);
  else if (range->sample == SF_SAMPLE_U16)
    test_block (test_u16, 2, step, range, pixels, stride, tiles, rows, out);
  /* The commonest case has a loop of its own. */
  else if (!step)
    test_block (test_u8, 1, 0, range, pixels, stride, tiles, rows, out);
  else
    test_block (test_u8, 1, step, range, pixels, stride, tiles, rows, out);
}
