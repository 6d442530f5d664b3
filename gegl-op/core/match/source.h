/* Reading a source's pixels. */
#pragma once

#include "base/share.h"
#include "lab.h"

/* In 8-bit steps, 0 to 255, whatever the source's depth. */
typedef struct
{
  gdouble channel[3];
  gdouble alpha;
} SfColor;

/* From the seeds' coordinates to the picture's. */
static inline SfPoint
sf_request_place (const SfRequest *request, SfPoint point)
{
  return (SfPoint){ point.x - request->origin.x, point.y - request->origin.y };
}

static inline gsize
sf_source_pixel_size (const SfSource *source)
{
  return sf_sample_size (source->sample) * source->channels;
}

static inline gboolean
sf_source_has_alpha (const SfSource *source)
{
  return source->channels % 2 == 0;
}

static inline const guint8 *
sf_source_read (const SfSource *source, SfRect part, gsize *stride)
{
  if (!source->pixels)
    return source->read (source->data, sf_thread_index (), &part, stride);
  *stride = source->stride;
  return source->pixels + part.y * source->stride
         + part.x * sf_source_pixel_size (source);
}

/* Asks for a tile's row, two rows below `row`. */
SF_PREFETCHER void
sf_prefetch_ahead (const guint8 *row, gsize stride, gsize pixel_size)
{
  for (gsize line = 0; line < SF_TILE * pixel_size; line += SF_CACHE_LINE)
    __builtin_prefetch (row + 2 * stride + line);
}

static inline gdouble
sf_sample_to_steps (SfSample sample, gconstpointer pixel, gint index)
{
  if (sample == SF_SAMPLE_U8)
    return ((const guint8 *) pixel)[index];
  if (sample == SF_SAMPLE_U16)
    return ((const guint16 *) pixel)[index] / 257.0;
  return ((const gfloat *) pixel)[index] * 255.0;
}

static inline SfColor
sf_source_decode (const SfSource *source, const guint8 *pixel)
{
  SfColor color = { .alpha = 255 };

  for (gint i = 0; i < 3; i++)
    color.channel[i] = sf_sample_to_steps (source->sample, pixel,
                                           source->channels < 3 ? 0 : i);
  if (source->as_lab)
    {
      gfloat l, a, b;

      sf_lab_convert (source->as_lab, pixel, source->channels, 1, &l, &a, &b);
      color = (SfColor){ { l, a, b }, 255 };
    }
  if (sf_source_has_alpha (source))
    color.alpha =
        sf_sample_to_steps (source->sample, pixel, source->channels - 1);
  return color;
}

static inline SfColor
sf_source_color_at (const SfSource *source, SfPoint at)
{
  gsize stride;

  return sf_source_decode (
      source, sf_source_read (source, (SfRect){ at.x, at.y, 1, 1 }, &stride));
}
