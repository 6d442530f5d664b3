/* AVX-512 comparisons give bits directly, with no packing. */
#define SF_X86_TARGET "avx512bw,bmi2"

#include "kernel-x86.h"

SF_X86_INLINE __m512i
read_u8 (const uint8_t *address, ptrdiff_t step)
{
  __m512i here = _mm512_loadu_si512 (address),
          there = _mm512_loadu_si512 (address + step);

  return step ? _mm512_or_si512 (_mm512_subs_epu8 (here, there),
                                 _mm512_subs_epu8 (there, here))
              : here;
}

SF_X86_INLINE __m512i
read_u16 (const uint8_t *address, ptrdiff_t step)
{
  __m512i here = _mm512_loadu_si512 (address),
          there = _mm512_loadu_si512 (address + step);

  return step ? _mm512_or_si512 (_mm512_subs_epu16 (here, there),
                                 _mm512_subs_epu16 (there, here))
              : here;
}

SF_X86_INLINE uint64_t
test_u8 (const SfRange *range, const uint8_t *samples, int phase,
         ptrdiff_t step)
{
  __m512i values = read_u8 (samples, step);

  return _mm512_mask_cmple_epu8_mask (
      _mm512_cmpge_epu8_mask (values,
                              _mm512_loadu_si512 (range->low.u8 + phase)),
      values, _mm512_loadu_si512 (range->high.u8 + phase));
}

SF_X86_INLINE uint64_t
test_u16 (const SfRange *range, const uint8_t *samples, int phase,
          ptrdiff_t step)
{
  uint64_t bits = 0;

  for (int i = 0; i < 64; i += 32)
    {
      __m512i values = read_u16 (samples + i * sizeof (uint16_t), step);
      __m512i low = _mm512_loadu_si512 (range->low.u16 + phase + i);
      __m512i high = _mm512_loadu_si512 (range->high.u16 + phase + i);

      bits |= (uint64_t) _mm512_mask_cmple_epu16_mask (
                  _mm512_cmpge_epu16_mask (values, low), values, high)
              << i;
    }
  return bits;
}

SF_X86_INLINE uint64_t
test_float (const SfRange *range, const uint8_t *samples, int phase,
            ptrdiff_t step)
{
  uint64_t bits = 0;

  for (int i = 0; i < 64; i += 16)
    {
      __m512 values = _mm512_loadu_ps ((const float *) samples + i);
      __m512 low = _mm512_loadu_ps (range->low.f32 + phase + i);
      __m512 high = _mm512_loadu_ps (range->high.f32 + phase + i);

      bits |= (uint64_t) _mm512_mask_cmp_ps_mask (
                  _mm512_cmp_ps_mask (values, low, _CMP_GE_OQ), values, high,
                  _CMP_LE_OQ)
              << i;
    }
  return bits;
}

static bool
is_supported (void)
{
  return __builtin_cpu_supports ("avx512bw")
         && __builtin_cpu_supports ("avx512dq")
         && __builtin_cpu_supports ("avx512vl")
         && __builtin_cpu_supports ("bmi2");
}

const SfKernel sf_kernel_avx512 = { "avx512", is_supported, run_x86 };
