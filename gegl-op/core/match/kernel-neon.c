/* Each sample gets a byte of ones or zeros. NEON's de-interleaving loads then
 * sort those bytes by channel, and pairwise sums turn them into bits. */
#include <arm_neon.h>

#include "kernel.h"

static inline uint16x8_t
within_u16 (const SfRange *range, const uint16_t *samples, int phase)
{
  uint16x8_t values = vld1q_u16 (samples);

  if (range->step)
    values = vabdq_u16 (values, vld1q_u16 (samples + range->step / 2));
  return vandq_u16 (vcgeq_u16 (values, vld1q_u16 (range->low.u16 + phase)),
                    vcleq_u16 (values, vld1q_u16 (range->high.u16 + phase)));
}

static inline uint16x4_t
within_float (const SfRange *range, const float *samples, int phase)
{
  float32x4_t values = vld1q_f32 (samples);

  return vmovn_u32 (
      vandq_u32 (vcgeq_f32 (values, vld1q_f32 (range->low.f32 + phase)),
                 vcleq_f32 (values, vld1q_f32 (range->high.f32 + phase))));
}

static inline uint8x16_t
narrow (uint16x8_t first, uint16x8_t second)
{
  return vcombine_u8 (vmovn_u16 (first), vmovn_u16 (second));
}

/* Tests the sixteen samples from `index` on. */
static inline uint8x16_t
test_samples (const SfRange *range, const uint8_t *pixels, int index, int phase)
{
  if (range->sample == SF_SAMPLE_U8)
    {
      uint8x16_t values = vld1q_u8 (pixels + index);

      if (range->step)
        values = vabdq_u8 (values, vld1q_u8 (pixels + index + range->step));
      return vandq_u8 (vcgeq_u8 (values, vld1q_u8 (range->low.u8 + phase)),
                       vcleq_u8 (values, vld1q_u8 (range->high.u8 + phase)));
    }
  if (range->sample == SF_SAMPLE_U16)
    {
      const uint16_t *samples = (const uint16_t *) pixels + index;

      return narrow (within_u16 (range, samples, phase),
                     within_u16 (range, samples + 8, phase + 8));
    }

  const float *samples = (const float *) pixels + index;

  return narrow (vcombine_u16 (within_float (range, samples, phase),
                               within_float (range, samples + 4, phase + 4)),
                 vcombine_u16 (within_float (range, samples + 8, phase + 8),
                               within_float (range, samples + 12, phase + 12)));
}

/* Tests the sixteen pixels from `x` on. */
static inline uint8x16_t
test_pixels (const SfRange *range, const uint8_t *pixels, int x)
{
  int channels = range->channels;
  uint8_t answers[64];

  if (channels == 1)
    return test_samples (range, pixels, x, 0);
  for (int i = 0; i < 16 * channels; i += 16)
    vst1q_u8 (answers + i, test_samples (range, pixels, x * channels + i, i));
  if (channels == 2)
    {
      uint8x16x2_t by = vld2q_u8 (answers);

      return range->alpha_only ? by.val[1] : vandq_u8 (by.val[0], by.val[1]);
    }
  if (channels == 3)
    {
      uint8x16x3_t by = vld3q_u8 (answers);

      return vandq_u8 (vandq_u8 (by.val[0], by.val[1]), by.val[2]);
    }

  uint8x16x4_t by = vld4q_u8 (answers);

  return range->alpha_only ? by.val[3]
                           : vandq_u8 (vandq_u8 (by.val[0], by.val[1]),
                                       vandq_u8 (by.val[2], by.val[3]));
}

static inline uint64_t
test_word (const SfRange *range, const uint8_t *pixels)
{
  const uint8x16_t weights =
      vreinterpretq_u8_u64 (vdupq_n_u64 (0x8040201008040201));
  uint8x16_t parts[4];

  for (int i = 0; i < 4; i++)
    parts[i] = vandq_u8 (test_pixels (range, pixels, 16 * i), weights);

  uint8x16_t sums = vpaddq_u8 (vpaddq_u8 (parts[0], parts[1]),
                               vpaddq_u8 (parts[2], parts[3]));

  return vgetq_lane_u64 (vreinterpretq_u64_u8 (vpaddq_u8 (sums, sums)), 0);
}

static void
run_neon (const SfRange *range, const uint8_t *pixels, size_t stride, int tiles,
          int rows, uint64_t *out)
{
  size_t tile_bytes = 64 * sf_sample_size (range->sample) * range->channels;

  for (int row = 0; row < rows; row++)
    for (int tile = 0; tile < tiles; tile++)
      out[tile * 64 + row] =
          test_word (range, pixels + row * stride + tile * tile_bytes);
}

const SfKernel sf_kernel_neon = { "neon", run_neon };
