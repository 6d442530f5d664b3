#include "converter.h"

#include "formats.h"

#define BATCH 256

SpanfillConverter
spanfill_converter_new (const Babl *from, const Babl *to)
{
  gint size = babl_format_get_bytes_per_pixel (from);
  const Babl *wide =
      size <= 4 && size != 3 ? spanfill_format_as_float (from) : NULL;

  return (SpanfillConverter){ babl_fish (wide ? wide : from, to), size,
                              babl_format_get_bytes_per_pixel (to),
                              wide ? babl_format_get_n_components (from) : 0 };
}

void
spanfill_convert (const SpanfillConverter *converter, gconstpointer from,
                  gpointer to, gint count)
{
  gint channels = converter->widened_channels;
  _Alignas(16) gfloat wide[4 * BATCH];

  if (!channels)
    {
      babl_process (converter->fish, from, to, count);
      return;
    }
  for (gint done = 0; done < count; done += BATCH)
    {
      gint length = MIN (BATCH, count - done), first = done * channels;

      if (converter->from_size == channels)
        for (gint i = 0; i < length * channels; i++)
          wide[i] = (gfloat) ((const guint8 *) from)[first + i] / G_MAXUINT8;
      else
        for (gint i = 0; i < length * channels; i++)
          wide[i] = (gfloat) ((const guint16 *) from)[first + i] / G_MAXUINT16;
      babl_process (converter->fish, wide,
                    (guint8 *) to + (gsize) done * converter->to_size, length);
    }
}
