/* A word holds the verdicts on a cube of 4x4x4 colours, which are all measured
 * when the first of them is met. */
#include "verdicts.h"

#include "base/fastest.h"

#define N_CUBES (1 << 18)
#define TRANSPARENT_CUBE N_CUBES

/* A cube whose verdicts were this jumble would only be measured again. */
#define NOT_MET G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

struct SfVerdicts
{
  guint64 cubes[N_CUBES + 1];
  const SfRule *rule;
  SfGauge gauge;
  void (*test) (SfVerdicts *verdicts, const guint8 *pixels, gsize stride,
                SfRect part, guint64 *bits);
};

typedef struct
{
  guint32 cubes[SF_TILE];
  guint8 shifts[SF_TILE]; /* which bring a colour's bit to the top */
} Addresses;

static inline void
find_addresses (const guint8 *restrict pixels, gsize channels, gsize count,
                Addresses *restrict found)
{
  for (gsize x = 0; x < count; x++, pixels += channels)
    {
      guint8 red = pixels[0] / 4, green = pixels[1] / 4, blue = pixels[2] / 4;
      guint32 cube = red << 12 | (guint16) (green << 6 | blue);

      found->cubes[x] = channels == 3 || pixels[3] ? cube : TRANSPARENT_CUBE;
      found->shifts[x] =
          63 - (pixels[0] % 4 << 4 | pixels[1] % 4 << 2 | pixels[2] % 4);
    }
}

static __attribute__ ((noinline)) guint64
measure_cube (SfVerdicts *verdicts, const SfPlaces *target, guint32 cube)
{
  gsize channels = verdicts->rule->source->channels;
  guint32 corner = cube >> 12 | (cube >> 6) % 64 << 8 | cube % 64 << 16;
  guint8 pixels[64 * 4];
  SfPlaces places;
  guint64 near;

#pragma GCC unroll 64
  for (guint32 bit = 0; bit < 64; bit++)
    {
      guint32 within = bit >> 4 | (bit >> 2) % 4 << 8 | bit % 4 << 16;
      guint32 rgba = GUINT32_TO_LE (4 * corner + within + (255u << 24));

      memcpy (pixels + bit * channels, &rgba, sizeof rgba);
    }
  verdicts->gauge.place (verdicts->rule, pixels, 0, 64, &places);
  verdicts->gauge.compare (verdicts->rule, target, 0, &places, 0, &near);
  __atomic_store_n (&verdicts->cubes[cube], near, __ATOMIC_RELAXED);
  return near;
}

static inline guint64
look_up (SfVerdicts *verdicts, const SfPlaces *target,
         const Addresses *addresses)
{
  guint64 near = 0;

#pragma GCC unroll 64
  for (gint x = SF_TILE - 1; x >= 0; x--)
    {
      guint32 cube = addresses->cubes[x];
      guint64 word = __atomic_load_n (&verdicts->cubes[cube], __ATOMIC_RELAXED);

      if (G_UNLIKELY (word == NOT_MET))
        word = measure_cube (verdicts, target, cube);
      near = 2 * near + (word << addresses->shifts[x] >> 63);
    }
  return near;
}

static inline void
test (SfVerdicts *verdicts, const guint8 *pixels, gsize stride, SfRect part,
      guint64 *bits)
{
  gsize channels = verdicts->rule->source->channels;
  Addresses addresses = { 0 };
  SfPlaces target;

  sf_places_set_target (&target, verdicts->rule);
  for (gint y = 0; y < part.height; y++)
    for (gint x = 0; x < part.width; x += SF_TILE)
      {
        const guint8 *row = pixels + y * stride + x * channels;
        gint count = MIN (SF_TILE, part.width - x);

        sf_prefetch_ahead (row, stride, channels);
        if (channels == 3)
          find_addresses (row, 3, count, &addresses);
        else
          find_addresses (row, 4, count, &addresses);
        bits[x + y] = look_up (verdicts, &target, &addresses);
      }
}

SF_DEFINE_FASTEST (test,
                   (SfVerdicts * verdicts, const guint8 *pixels, gsize stride,
                    SfRect part, guint64 *bits),
                   (verdicts, pixels, stride, part, bits));

SfVerdicts *
sf_verdicts_new (SfJob *job, const SfRule *rule)
{
  SfVerdicts *verdicts = sf_alloc_unset (job, 1, sizeof *verdicts);

  for (gint i = 0; i < N_CUBES; i++)
    verdicts->cubes[i] = NOT_MET;
  verdicts->cubes[TRANSPARENT_CUBE] = 0;
  verdicts->rule = rule;
  verdicts->gauge = sf_gauge_choose ();
  verdicts->test = SF_FASTEST (test);
  return verdicts;
}

void
sf_verdicts_test (SfVerdicts *verdicts, const guint8 *pixels, gsize stride,
                  SfRect part, guint64 *bits)
{
  verdicts->test (verdicts, pixels, stride, part, bits);
}
