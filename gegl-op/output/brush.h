/* What the region is painted with: a colour, a pattern, or the order ramp. */
#pragma once

#include "output.h"
#include "stamp.h"

/* Straight alpha. Some of babl's conversions crash without the alignment. */
typedef struct
{
  _Alignas(16) gfloat rgb[3];
  gfloat alpha;
} SpanfillRgba;

typedef struct
{
  const Babl *format, *linear;
  gsize size;
  gboolean is_flat;
  SpanfillRgba color;
  _Alignas(16) guint8 pixel[SPANFILL_MAX_PIXEL_SIZE];
  GeglBuffer *pattern;
  SpanfillRgba *ramp;
} SpanfillBrush;

void spanfill_brush_init (SpanfillBrush *brush, const SpanfillPaint *paint,
                          const Babl *format);
void spanfill_brush_clear (SpanfillBrush *brush);

/* The paint for each pixel of a patch, for blending and for copying exactly. */
void spanfill_brush_get (const SpanfillBrush *brush, const SpanfillPatch *patch,
                         SpanfillRgba *colors, guint8 *pixels);
