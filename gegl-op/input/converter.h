/* Converts pixels as a babl fish does, but widens small ones to floats first,
 * and looks up those of a palette itself.
 *
 * babl considers a lookup table for any conversion from pixels of up to four
 * bytes. The first time, it fills 256 MiB to decide. A plug-in would pay that
 * in every call, and it takes longer than most fills.
 */
#pragma once

#include <gegl.h>

#define SPANFILL_MAX_ENTRY (4 * sizeof (gfloat))

typedef struct
{
  const Babl *fish;
  gint from_size, to_size;
  gint widened_channels; /* 0 if babl gets the pixels as they are */
  _Alignas(
      16) guint8 palette[256][SPANFILL_MAX_ENTRY]; /* if there is no fish */
} SpanfillConverter;

SpanfillConverter spanfill_converter_new (const Babl *from, const Babl *to);
void spanfill_convert (const SpanfillConverter *converter, gconstpointer from,
                       gpointer to, gint count);
