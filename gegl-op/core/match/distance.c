/* A metric places each colour, and then measures between two places. Both steps
 * are free of branches and calls, so that a loop over them becomes vectors. */
#include "distance.h"

#include <math.h>

#include "base/cpu.h"

#define INLINE static inline __attribute__ ((always_inline))

/* Below these a colour is grey, and has no hue. */
#define GREY_SATURATION 1e-6f
#define GREY_CONVERTED_SATURATION 2e-5f
#define GREY_CHROMA 0.01f

/* In turns, and so beyond any threshold from a hue. */
#define NO_HUE 1000

/* Beyond the metrics: alpha, whatever else a pixel holds. */
#define BY_ALPHA SF_N_METRICS

typedef struct
{
  gfloat axes[4];
} Place;

typedef enum
{
  ON_A_LINE,
  GREATEST_OF_THREE,
  GREATEST_OF_FOUR,
  SUM,
  STRAIGHT,
  ROUND_A_CIRCLE,
  ANGLE, /* between two vectors; a grey has none, and 1 on the third axis */
} Norm;

INLINE gint
kind_of (const SfRule *rule)
{
  return rule->by_alpha ? BY_ALPHA : (gint) rule->metric;
}

INLINE Norm
norm_of (gint kind)
{
  switch (kind)
    {
    case SF_METRIC_COMPOSITE:
      return GREATEST_OF_THREE;
    case SF_METRIC_RGBA:
    case SF_METRIC_VISIBLE:
      return GREATEST_OF_FOUR;
    case SF_METRIC_SUM:
      return SUM;
    case SF_METRIC_DELTA_E:
      return STRAIGHT;
    case SF_METRIC_HUE:
      return ROUND_A_CIRCLE;
    case SF_METRIC_LCH_HUE:
      return ANGLE;
    default:
      return ON_A_LINE;
    }
}

INLINE gint
count_axes (Norm norm)
{
  return norm == ON_A_LINE || norm == ROUND_A_CIRCLE ? 1
         : norm == GREATEST_OF_FOUR                  ? 4
                                                     : 3;
}

INLINE gfloat
larger (gfloat a, gfloat b)
{
  return a > b ? a : b;
}

INLINE gfloat
smaller (gfloat a, gfloat b)
{
  return a < b ? a : b;
}

/* One choice after the other, which makes shorter code than nested ones. */
INLINE gfloat
hue_turns (gfloat red, gfloat green, gfloat blue, gfloat top, gfloat spread)
{
  gfloat reddish = green - blue, greenish = 2 * spread + blue - red,
         bluish = 4 * spread + red - green;
  gfloat other = green == top ? greenish : bluish;

  return (red == top ? reddish : other) / (6 * spread);
}

INLINE Place
hue_place (gfloat turns, gboolean has_hue)
{
  return (Place){ { has_hue ? turns : NO_HUE } };
}

INLINE Place
vector_place (gfloat a, gfloat b, gboolean has_hue)
{
  return (Place){ { has_hue ? a : 0, has_hue ? b : 0, has_hue ? 0 : 1 } };
}

/* The channels are R'G'B' or Lab. */
INLINE Place
place_opaque (gint kind, gfloat grey, gfloat a, gfloat b, gfloat c,
              gfloat alpha)
{
  gfloat top = larger (a, larger (b, c)),
         spread = top - smaller (a, smaller (b, c));

  switch (kind)
    {
    case SF_METRIC_GREEN:
      return (Place){ { b } };
    case SF_METRIC_BLUE:
      return (Place){ { c } };
    case SF_METRIC_ALPHA:
      return (Place){ { alpha } };
    case SF_METRIC_HUE:
      return hue_place (hue_turns (a, b, c, top, spread),
                        (top > 0) & (spread > grey * top));
    case SF_METRIC_SATURATION:
      return (Place){ { top > 0 ? 255 * spread / top : 0 } };
    case SF_METRIC_VALUE:
      return (Place){ { top } };
    case SF_METRIC_LIGHTNESS:
      return (Place){ { a * (2.55f / SF_LAB_UNIT) } };
    case SF_METRIC_CHROMA:
      return (Place){ { sqrtf (b * b + c * c) * (2.55f / SF_LAB_UNIT) } };
    case SF_METRIC_LCH_HUE:
      return vector_place (b, c,
                           b * b + c * c > GREY_CHROMA * SF_LAB_UNIT
                                               * GREY_CHROMA * SF_LAB_UNIT);
    default:
      return (Place){ { a, b, c, alpha } };
    }
}

INLINE Place
place_color (gint kind, gfloat grey, gfloat a, gfloat b, gfloat c, gfloat alpha)
{
  if (kind == BY_ALPHA)
    return (Place){ { alpha } };
  if (kind == SF_METRIC_VISIBLE)
    {
      a = alpha <= 0 ? 0 : a * (alpha / 255);
      b = alpha <= 0 ? 0 : b * (alpha / 255);
      c = alpha <= 0 ? 0 : c * (alpha / 255);
    }

  Place place = place_opaque (kind, grey, a, b, c, alpha);
  gboolean is_known = !isunordered (a, b) & !isunordered (c, alpha)
                      & (kind == SF_METRIC_VISIBLE || alpha > 0);

  place.axes[0] = is_known ? place.axes[0] : NAN;
  return place;
}

/* A NaN on the first axis must come through, so it is compared last. */
INLINE gfloat
measure (Norm norm, const gfloat *apart)
{
  switch (norm)
    {
    case GREATEST_OF_THREE:
      return larger (larger (apart[2], apart[1]), apart[0]);
    case GREATEST_OF_FOUR:
      return larger (larger (larger (apart[3], apart[2]), apart[1]), apart[0]);
    case SUM:
      return apart[0] + apart[1] + apart[2];
    case STRAIGHT:
      return sqrtf (apart[0] * apart[0] + apart[1] * apart[1]
                    + apart[2] * apart[2])
             * (1 / SF_LAB_UNIT);
    case ROUND_A_CIRCLE:
      return 255 * smaller (fabsf (1 - apart[0]), apart[0]);
    default:
      return apart[0];
    }
}

INLINE gfloat
sine_part (const gfloat *a, const gfloat *b)
{
  return fabsf (a[0] * b[1] - a[1] * b[0]);
}

INLINE gfloat
cosine_part (const gfloat *a, const gfloat *b)
{
  return a[0] * b[0] + a[1] * b[1];
}

/* An angle is within reach unless the sine of its excess is positive. */
INLINE gboolean
is_near (Norm norm, const SfRule *rule, const gfloat *a, const gfloat *b)
{
  gfloat apart[4] = { 0 };

  for (gint i = 0; i < count_axes (norm); i++)
    apart[i] = fabsf (a[i] - b[i]);
  if (norm == ANGLE)
    return sine_part (a, b) * rule->reach_cosine + apart[2]
           <= cosine_part (a, b) * rule->reach_sine;
  return measure (norm, apart) <= (gfloat) rule->reach;
}

INLINE gfloat
grey_saturation (const SfRule *rule)
{
  return rule->source->converted ? GREY_CONVERTED_SATURATION : GREY_SATURATION;
}

static Place
place_one (const SfRule *rule, const SfColor *color)
{
  return place_color (kind_of (rule), grey_saturation (rule),
                      (gfloat) color->channel[0], (gfloat) color->channel[1],
                      (gfloat) color->channel[2], (gfloat) color->alpha);
}

gdouble
sf_rule_distance (const SfRule *rule, const SfColor *from, const SfColor *to)
{
  Place a = place_one (rule, from), b = place_one (rule, to);

  if (norm_of (kind_of (rule)) == ANGLE)
    return 255
           * (atan2f (sine_part (a.axes, b.axes),
                      cosine_part (a.axes, b.axes) + 0.0f)
                  / (2 * G_PI)
              + NO_HUE * fabsf (a.axes[2] - b.axes[2]));
  for (gint i = 0; i < 4; i++)
    a.axes[i] = fabsf (a.axes[i] - b.axes[i]);
  return measure (norm_of (kind_of (rule)), a.axes);
}

void
sf_places_set_target (SfPlaces *places, const SfRule *rule)
{
  Place target = place_one (rule, &rule->target);

  for (gint i = 0; i < 4; i++)
    for (gint x = 0; x < SF_MAX_PLACES; x++)
      places->axes[i][x] = target.axes[i];
}

INLINE gfloat
to_steps (SfSample sample, gconstpointer pixels, gint index)
{
  return sample == SF_SAMPLE_U8 ? (gfloat) ((const guint8 *) pixels)[index]
         : sample == SF_SAMPLE_U16
             ? (gfloat) ((const guint16 *) pixels)[index] / 257
             : ((const gfloat *) pixels)[index] * 255;
}

INLINE void
decode (SfSample sample, gint channels, const guint8 *restrict pixels,
        gint count, gfloat (*restrict axes)[SF_MAX_PLACES])
{
  for (gint x = 0; x < count; x++)
    {
      for (gint i = 0; i < 3; i++)
        axes[i][x] =
            to_steps (sample, pixels, x * channels + (channels < 3 ? 0 : i));
      axes[3][x] = channels % 2
                       ? 255
                       : to_steps (sample, pixels, x * channels + channels - 1);
    }
}

INLINE void
decode_as_lab (const SfSource *source, gsize channels,
               const guint8 *restrict pixels, gint count,
               gfloat (*restrict axes)[SF_MAX_PLACES])
{
  sf_lab_convert (source->as_lab, pixels, channels, count, axes[0], axes[1],
                  axes[2]);
  for (gint x = 0; x < count; x++)
    axes[3][x] = channels == 4 ? (gfloat) pixels[4 * x + 3] : 255;
}

INLINE void
place_row (gint kind, gfloat grey, gint count,
           gfloat (*restrict axes)[SF_MAX_PLACES])
{
  for (gint x = 0; x < count; x++)
    {
      Place place = place_color (kind, grey, axes[0][x], axes[1][x], axes[2][x],
                                 axes[3][x]);

      for (gint i = 0; i < count_axes (norm_of (kind)); i++)
        axes[i][x] = place.axes[i];
    }
}

/* Each variant needs its own copy of the loop, with a constant in it. */
#define CASE(value, ...)                                                       \
  case value:                                                                  \
    {                                                                          \
      const gint constant = value;                                             \
      __VA_ARGS__;                                                             \
    }                                                                          \
    break
#define CASES_4(first, ...)                                                    \
  CASE ((first), __VA_ARGS__);                                                 \
  CASE ((first) + 1, __VA_ARGS__);                                             \
  CASE ((first) + 2, __VA_ARGS__);                                             \
  CASE ((first) + 3, __VA_ARGS__)
#define WITH_CONSTANT(value, ...)                                              \
  do                                                                           \
    switch ((gint) (value))                                                    \
      {                                                                        \
        CASES_4 (0, __VA_ARGS__);                                              \
        CASES_4 (4, __VA_ARGS__);                                              \
        CASES_4 (8, __VA_ARGS__);                                              \
        CASES_4 (12, __VA_ARGS__);                                             \
      default:                                                                 \
        g_assert_not_reached ();                                               \
      }                                                                        \
  while (0)

/* One more metric needs more cases above. */
G_STATIC_ASSERT (BY_ALPHA < 16);

static inline void
place (const SfRule *rule, const guint8 *pixels, gint first, gint count,
       SfPlaces *places)
{
  const SfSource *source = rule->source;
  gfloat (*axes)[SF_MAX_PLACES] = (gpointer) &places->axes[0][first];

  if (source->as_lab && source->channels == 3)
    decode_as_lab (source, 3, pixels, count, axes);
  else if (source->as_lab)
    decode_as_lab (source, 4, pixels, count, axes);
  else
    WITH_CONSTANT (4 * source->sample + source->channels - 1,
                   decode (MIN (constant / 4, SF_SAMPLE_FLOAT),
                           constant % 4 + 1, pixels, count, axes));
  WITH_CONSTANT (kind_of (rule),
                 place_row (constant, grey_saturation (rule), count, axes));
}

INLINE guint64
compare_row (Norm norm, const SfRule *rule, const SfPlaces *from, gint i,
             const SfPlaces *to, gint j)
{
  guint32 halves[2] = { 0, 0 };

  /* Words as wide as the floats share their vectors' lanes. */
  for (gsize half = 0; half < 2; half++)
    for (guint32 x = 0; x < 32; x++)
      {
        gfloat a[4], b[4];

        for (gint axis = 0; axis < count_axes (norm); axis++)
          {
            a[axis] = (from->axes[axis] + i + 32 * half)[x];
            b[axis] = (to->axes[axis] + j + 32 * half)[x];
          }
        halves[half] |= (guint32) is_near (norm, rule, a, b) << x;
      }
  return halves[0] | (guint64) halves[1] << 32;
}

static inline void
compare (const SfRule *rule, const SfPlaces *from, gint i, const SfPlaces *to,
         gint j, guint64 *near)
{
  WITH_CONSTANT (norm_of (kind_of (rule)),
                 *near =
                     compare_row (MIN (constant, ANGLE), rule, from, i, to, j));
}

SF_DEFINE_FASTEST (place,
                   (const SfRule *rule, const guint8 *pixels, gint first,
                    gint count, SfPlaces *places),
                   (rule, pixels, first, count, places));
SF_DEFINE_FASTEST (compare,
                   (const SfRule *rule, const SfPlaces *from, gint i,
                    const SfPlaces *to, gint j, guint64 *near),
                   (rule, from, i, to, j, near));

SfGauge
sf_gauge_choose (void)
{
  return (SfGauge){ SF_FASTEST (place), SF_FASTEST (compare) };
}
