/* Tests 64 samples in a row, whatever channel they belong to, and then folds
 * the answers for a pixel's channels into one bit.
 *
 * A value is within bounds when raising it to the low one and lowering it to
 * the high one give the same result. That takes one comparison, not two. */
#include <immintrin.h>

#include "kernel.h"

#define AVX2_INLINE                                                            \
  static inline __attribute__ ((always_inline, target ("avx2,bmi2")))

#define PREFETCH_BYTES 4096

/* `phase` is the channel of the first sample. */
typedef uint64_t (*SfSampleTest) (const SfRange *range, const uint8_t *samples,
                                  int phase, ptrdiff_t step);

AVX2_INLINE __m256i
load (const void *address)
{
  return _mm256_loadu_si256 (address);
}

AVX2_INLINE __m256i
read_u8 (const uint8_t *address, ptrdiff_t step)
{
  __m256i here = load (address), there = load (address + step);

  return step ? _mm256_or_si256 (_mm256_subs_epu8 (here, there),
                                 _mm256_subs_epu8 (there, here))
              : here;
}

AVX2_INLINE __m256i
read_u16 (const uint8_t *address, ptrdiff_t step)
{
  __m256i here = load (address), there = load (address + step);

  return step ? _mm256_or_si256 (_mm256_subs_epu16 (here, there),
                                 _mm256_subs_epu16 (there, here))
              : here;
}

AVX2_INLINE uint64_t
test_u8 (const SfRange *range, const uint8_t *samples, int phase,
         ptrdiff_t step)
{
  uint64_t bits = 0;

  for (int i = 0; i < 64; i += 32)
    {
      __m256i values = read_u8 (samples + i, step);
      __m256i within = _mm256_cmpeq_epi8 (
          step ? values
               : _mm256_max_epu8 (values, load (range->low.u8 + phase + i)),
          _mm256_min_epu8 (values, load (range->high.u8 + phase + i)));

      bits |= (uint64_t) (uint32_t) _mm256_movemask_epi8 (within) << i;
    }
  return bits;
}

AVX2_INLINE __m256i
within_u16 (const SfRange *range, const uint8_t *samples, int phase,
            ptrdiff_t step, int index)
{
  __m256i values = read_u16 (samples + index * sizeof (uint16_t), step);

  return _mm256_cmpeq_epi16 (
      _mm256_max_epu16 (values, load (range->low.u16 + phase + index)),
      _mm256_min_epu16 (values, load (range->high.u16 + phase + index)));
}

AVX2_INLINE uint64_t
test_u16 (const SfRange *range, const uint8_t *samples, int phase,
          ptrdiff_t step)
{
  uint64_t bits = 0;

  for (int i = 0; i < 64; i += 32)
    {
      __m256i packed =
          _mm256_packs_epi16 (within_u16 (range, samples, phase, step, i),
                              within_u16 (range, samples, phase, step, i + 16));

      /* Packing interleaves the two halves of each vector. */
      packed = _mm256_permute4x64_epi64 (packed, _MM_SHUFFLE (3, 1, 2, 0));
      bits |= (uint64_t) (uint32_t) _mm256_movemask_epi8 (packed) << i;
    }
  return bits;
}

AVX2_INLINE uint64_t
test_float (const SfRange *range, const uint8_t *samples, int phase,
            ptrdiff_t step)
{
  uint64_t bits = 0;

  for (int i = 0; i < 64; i += 8)
    {
      __m256 values = _mm256_loadu_ps ((const float *) samples + i);
      __m256 low = _mm256_loadu_ps (range->low.f32 + phase + i);
      __m256 high = _mm256_loadu_ps (range->high.f32 + phase + i);
      __m256 within = _mm256_and_ps (_mm256_cmp_ps (values, low, _CMP_GE_OQ),
                                     _mm256_cmp_ps (values, high, _CMP_LE_OQ));

      bits |= (uint64_t) _mm256_movemask_ps (within) << i;
    }
  return bits;
}

/* Three channels straddle the words, so each borrows from the next. */
AVX2_INLINE uint64_t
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

AVX2_INLINE uint64_t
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

AVX2_INLINE void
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
AVX2_INLINE void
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

__attribute__ ((target ("avx2,bmi2"))) static void
run_avx2 (const SfRange *range, const uint8_t *pixels, size_t stride, int tiles,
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

const SfKernel sf_kernel_avx2 = { "avx2", run_avx2 };
