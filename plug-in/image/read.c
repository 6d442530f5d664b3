#include "read.h"

#include "input/converter.h"

guint8 *
fill_read_pixels (GeglBuffer *buffer, const GeglRectangle *rect, gdouble scale,
                  const gchar *format, gint flags)
{
  const Babl *own = gegl_buffer_get_format (buffer),
             *wanted = babl_format (format);
  const Babl *fetched =
      babl_format_get_bytes_per_pixel (own) <= 4 ? own : wanted;
  gint count = rect->width * rect->height;
  guint8 *stored =
      g_malloc_n (count, babl_format_get_bytes_per_pixel (fetched));

  gegl_buffer_get (buffer, rect, scale, fetched, stored, GEGL_AUTO_ROWSTRIDE,
                   flags);
  if (fetched == wanted)
    return stored;

  SpanfillConverter converter = spanfill_converter_new (own, wanted);
  guint8 *pixels = g_malloc_n (count, babl_format_get_bytes_per_pixel (wanted));

  spanfill_convert (&converter, stored, pixels, count);
  g_free (stored);
  return pixels;
}
