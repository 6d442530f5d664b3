/* Runs are found in the pixels as they are stored, and only the first pixel of
 * each is converted. */
#include "runs.h"

#include "base/geometry.h"
#include "formats.h"

void
spanfill_packer_init (SpanfillPacker *packer, const Babl *format)
{
  packer->format = format;
  packer->encoded = spanfill_format_for_matching (format, FALSE);
  if (packer->encoded != format)
    packer->converter = spanfill_converter_new (format, packer->encoded);
}

static inline guint32
to_byte (const guint8 *sample, gsize size)
{
  if (size == 1)
    return *sample;
  if (size == 2)
    return (*(const guint16 *) sample + 128u) / 257;

  gfloat value = *(const gfloat *) sample;

  return value > 0 ? (guint32) (255 * MIN (value, 1) + 0.5f) : 0;
}

void
spanfill_pack (const SpanfillPacker *packer, const guint8 *pixels,
               guint32 *values, gint count)
{
  gsize size = babl_format_get_bytes_per_pixel (packer->encoded),
        channels = babl_format_get_n_components (packer->encoded),
        sample = size / channels, step = channels < 3 ? 0 : sample;
  g_autofree guint8 *converted = NULL;

  if (packer->encoded != packer->format)
    {
      converted = g_malloc_n (count, size);
      spanfill_convert (&packer->converter, pixels, converted, count);
      pixels = converted;
    }
  for (gint i = 0; i < count; i++, pixels += size)
    {
      guint32 alpha =
          channels % 2 ? 255 : to_byte (pixels + size - sample, sample);

      values[i] = alpha == 0
                      ? 0
                      : to_byte (pixels, sample) << 24
                            | to_byte (pixels + step, sample) << 16
                            | to_byte (pixels + 2 * step, sample) << 8 | alpha;
    }
}

/* A run goes on for as long as each byte equals the one a pixel before it. */
static gint
measure_run (const guint8 *pixel, gsize size, gint pixels_left)
{
  gsize same = 0, limit = (pixels_left - 1) * size;

  while (same + 8 <= limit
         && memcmp (pixel + same, pixel + size + same, 8) == 0)
    same += 8;
  while (same < limit && pixel[same] == pixel[size + same])
    same++;
  return same < size ? 1 : (gint) (same / size) + 1;
}

/* The row's pixels are used up. `ends` and `values` have room for as many. */
static void
read_row (const SpanfillPacker *packer, guint8 *pixels, SfColorRun row,
          gint *ends, guint32 *values, GArray *runs)
{
  gsize size = babl_format_get_bytes_per_pixel (packer->format);
  gint count = 0;

  for (gint x = row.x; x < row.end; x = ends[count++])
    {
      const guint8 *first = pixels + (x - row.x) * size;

      ends[count] = x + measure_run (first, size, row.end - x);
      memmove (pixels + count * size, first, size);
    }
  spanfill_pack (packer, pixels, values, count);
  for (gint i = 0; i < count; i++)
    spanfill_runs_add (runs, (SfColorRun){ i ? ends[i - 1] : row.x, ends[i],
                                           row.y, values[i] });
}

void
spanfill_read_runs (GeglBuffer *buffer, const SpanfillPacker *packer,
                    SfPoint origin, SfRect rect, GArray *runs)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  SfRect part = sf_rect_intersect (
      rect, (SfRect){ extent->x - origin.x, extent->y - origin.y, extent->width,
                      extent->height });
  gsize stride =
      (gsize) part.width * babl_format_get_bytes_per_pixel (packer->format);
  guint8 *strip = g_malloc_n (stride, SF_TILE);
  gint *ends = g_malloc_n (part.width, sizeof *ends);
  guint32 *values = g_malloc_n (part.width, sizeof *values);

  for (gint y = rect.y; y < rect.y + rect.height; y++)
    {
      gint row = y - part.y, right = rect.x;

      if (row >= 0 && row < part.height)
        {
          if (row % SF_TILE == 0)
            gegl_buffer_get (
                buffer,
                GEGL_RECTANGLE (origin.x + part.x, origin.y + y, part.width,
                                MIN (SF_TILE, part.height - row)),
                1, packer->format, strip, (gint) stride, GEGL_ABYSS_NONE);
          right = part.x + part.width;
          spanfill_runs_add (runs, (SfColorRun){ rect.x, part.x, y, 0 });
          read_row (packer, strip + row % SF_TILE * stride,
                    (SfColorRun){ part.x, right, y, 0 }, ends, values, runs);
        }
      spanfill_runs_add (runs,
                         (SfColorRun){ right, rect.x + rect.width, y, 0 });
    }
  g_free (strip);
  g_free (ends);
  g_free (values);
}
