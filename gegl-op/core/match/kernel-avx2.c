/* A value is within bounds when raising it to the low one and lowering it to
 * the high one give the same result. That takes one comparison, not two. */
#define SF_X86_TARGET "avx2,bmi2"

#include "kernel-x86.h"

SF_X86_INLINE __m256i
load (const void *address)
{
  return _mm256_loadu_si256 (address);
}

SF_X86_INLINE __m256i
read_u8 (const uint8_t *address, ptrdiff_t step)
{
  __m256i here = load (address), there = load (address + step);

  return step ? _mm256_or_si256 (_mm256_subs_epu8 (here, there),
                                 _mm256_subs_epu8 (there, here))
              : here;
}

SF_X86_INLINE __m256i
read_u16 (const uint8_t *address, ptrdiff_t step)
{
  __m256i here = load (address), there = load (address + step);

  return step ? _mm256_or_si256 (_mm256_subs_epu16 (here, there),
                                 _mm256_subs_epu16 (there, here))
              : here;
}

SF_X86_INLINE uint64_t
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

SF_X86_INLINE __m256i
within_u16 (const SfRange *range, const uint8_t *samples, int phase,
            ptrdiff_t step, int index)
{
  __m256i values = read_u16 (samples + index * sizeof (uint16_t), step);

  return _mm256_cmpeq_epi16 (
      _mm256_max_epu16 (values, load (range->low.u16 + phase + index)),
      _mm256_min_epu16 (values, load (range->high.u16 + phase + index)));
}

SF_X86_INLINE uint64_t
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

SF_X86_INLINE uint64_t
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

static bool
is_supported (void)
{
  return __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("bmi2");
}

const SfKernel sf_kernel_avx2 = { "avx2", is_supported, run_x86 };
