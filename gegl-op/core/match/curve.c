#include "curve.h"

#include <math.h>

#include "base/radix.h"

/* A sample's values are numbered in their order, from `first` to `last`. */
typedef struct
{
  const SfSource *source;
  gint channel;
  gint64 first, last;
} Scale;

static gfloat
value_of (const Scale *scale, gint64 number)
{
  union
  {
    guint32 bits;
    gfloat value;
  } sample = { (guint32) (number >> 31 ? number & 0x7fffffff : ~number) };

  return scale->source->stored->sample == SF_SAMPLE_FLOAT ? sample.value
                                                          : (gfloat) number;
}

static gfloat
convert (const Scale *scale, gint64 number)
{
  const SfSource *source = scale->source;
  _Alignas(16) gfloat converted[4];
  _Alignas(16) SfBounds pixel;

  for (gint i = 0; i < source->channels; i++)
    if (source->stored->sample == SF_SAMPLE_U8)
      pixel.u8[i] = (guint8) number;
    else if (source->stored->sample == SF_SAMPLE_U16)
      pixel.u16[i] = (guint16) number;
    else
      pixel.f32[i] = value_of (scale, number);
  source->convert (source->data, &pixel, converted);
  return converted[scale->channel];
}

/* The first number that gives at least `bound`, or the one after the last. */
static gint64
find_first (const Scale *scale, gfloat bound)
{
  gint64 low = scale->first, high = bound == -INFINITY ? low : scale->last + 1;

  while (low < high)
    if (convert (scale, (low + high) / 2) >= bound)
      high = (low + high) / 2;
    else
      low = (low + high) / 2 + 1;
  return low;
}

void
sf_range_to_stored (SfRange *range, const SfSource *source)
{
  SfRange converted = *range;
  SfSample sample = range->sample = source->stored->sample;
  Scale scale = { source, 0, 0,
                  sample == SF_SAMPLE_U8 ? G_MAXUINT8 : G_MAXUINT16 };

  if (sample == SF_SAMPLE_FLOAT)
    scale =
        (Scale){ source, 0, sf_float_key (-INFINITY), sf_float_key (INFINITY) };
  for (; scale.channel < source->channels; scale.channel++)
    {
      gfloat top = converted.high.f32[scale.channel];
      gint64 low = find_first (&scale, converted.low.f32[scale.channel]),
             high = top == INFINITY
                        ? scale.last
                        : find_first (&scale, nextafterf (top, INFINITY)) - 1;

      sf_range_set_channel (range, scale.channel,
                            low <= high ? value_of (&scale, low) : 1,
                            low <= high ? value_of (&scale, high) : 0);
    }
}
