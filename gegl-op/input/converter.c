#include "converter.h"

#include <string.h>

#include "formats.h"

#define BATCH 256

/* Three or four bytes, or four floats. */
static gboolean
fits_table (const Babl *format)
{
  gint size = babl_format_get_bytes_per_pixel (format),
       channels = babl_format_get_n_components (format);

  return babl_format_has_alpha (format)
             ? channels == 4
                   && (size == 4
                       || babl_format_get_type (format, 3)
                              == babl_type ("float"))
             : size == 3;
}

static SpanfillConverter
tabulate (const Babl *from, const Babl *to)
{
  SpanfillConverter converter = {
    .from_size = babl_format_get_bytes_per_pixel (from),
    .to_size = babl_format_get_bytes_per_pixel (to),
  };
  const Babl *wide = babl_format_with_space ("R'G'B'A double", from),
             *widen = babl_fish (from, wide);
  /* Finding a conversion to the palette's own bytes takes longer than a fill.
   */
  const Babl *narrow = to == spanfill_format_for_matching (from, FALSE)
                           ? NULL
                           : babl_fish (wide, to);
  _Alignas(16) gdouble color[4];

  for (gint index = 0; index < 256; index++)
    {
      babl_process (widen, (guint8[]){ index, 255 }, color, 1);
      if (narrow)
        babl_process (narrow, color, converter.palette[index], 1);
      for (gint i = 0; i < 4 && !narrow; i++)
        converter.palette[index][i] =
            (guint8) CLAMP (255 * color[i] + 0.5, 0, 255);
    }
  return converter;
}

static inline void
look_up (const SpanfillConverter *converter, gsize from_size, gsize to_size,
         const guint8 *restrict from, guint8 *restrict to, gint count)
{
  for (gint i = 0; i < count; i++, from += from_size, to += to_size)
    {
      memcpy (to, converter->palette[from[0]], to_size);
      if (from_size == 2 && to_size == 4)
        to[3] = (to[3] * from[1] + 127) / 255;
      else if (from_size == 2 && to_size > 4)
        ((gfloat *) to)[3] *= (gfloat) from[1] / 255;
    }
}

SpanfillConverter
spanfill_converter_new (const Babl *from, const Babl *to)
{
  if (babl_format_is_palette (from) && fits_table (to))
    return tabulate (from, to);

  gint size = babl_format_get_bytes_per_pixel (from);
  /* Three bytes get a table only on their way to four or fewer. */
  const Babl *wide =
      size <= 4 && (size != 3 || babl_format_get_bytes_per_pixel (to) <= 4)
          ? spanfill_format_as_float (from)
          : NULL;

  return (SpanfillConverter){
    .fish = babl_fish (wide ? wide : from, to),
    .from_size = size,
    .to_size = babl_format_get_bytes_per_pixel (to),
    .widened_channels = wide ? babl_format_get_n_components (from) : 0,
  };
}

static void
widen_and_convert (const SpanfillConverter *converter, gconstpointer from,
                   gpointer to, gint count)
{
  gint channels = converter->widened_channels;
  _Alignas(16) gfloat wide[4 * BATCH];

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

void
spanfill_convert (const SpanfillConverter *converter, gconstpointer from,
                  gpointer to, gint count)
{
  /* A constant size turns each copy into a store. */
  if (!converter->fish && converter->to_size == 3)
    look_up (converter, converter->from_size, 3, from, to, count);
  else if (!converter->fish && converter->to_size == 4)
    look_up (converter, converter->from_size, 4, from, to, count);
  else if (!converter->fish)
    look_up (converter, converter->from_size, SPANFILL_MAX_ENTRY, from, to,
             count);
  else if (!converter->widened_channels)
    babl_process (converter->fish, from, to, count);
  else
    widen_and_convert (converter, from, to, count);
}
