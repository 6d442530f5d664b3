#include "reader.h"

#include "base/geometry.h"

static void
release_tile (SpanfillReader *reader)
{
  g_clear_pointer (&reader->held, gegl_buffer_iterator_stop);
}

/* An iterator over exactly one whole tile points straight at its pixels. */
static gboolean
hold_tile_around (SpanfillReader *reader, const GeglRectangle *wanted)
{
  GeglRectangle tile = reader->grid;

  if (reader->held
      && gegl_rectangle_contains (&reader->held->items[0].roi, wanted))
    return TRUE;
  release_tile (reader);

  tile.x = wanted->x - sf_modulo (wanted->x - tile.x, tile.width);
  tile.y = wanted->y - sf_modulo (wanted->y - tile.y, tile.height);
  if (reader->format != gegl_buffer_get_format (reader->buffer)
      || !gegl_rectangle_contains (&tile, wanted)
      || !gegl_rectangle_contains (gegl_buffer_get_abyss (reader->buffer),
                                   &tile))
    return FALSE;

  GeglBufferIterator *iterator =
      gegl_buffer_iterator_new (reader->buffer, &tile, 0, reader->format,
                                GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  if (gegl_buffer_iterator_next (iterator))
    reader->held = iterator;
  return reader->held
         && gegl_rectangle_contains (&iterator->items[0].roi, wanted);
}

static const guint8 *
read_part (gpointer data, const SfRect *part, gsize *stride)
{
  SpanfillReader *reader = data;
  GeglRectangle wanted = { reader->origin.x + part->x,
                           reader->origin.y + part->y, part->width,
                           part->height };
  gsize size = babl_format_get_bytes_per_pixel (reader->format);

  if (hold_tile_around (reader, &wanted))
    {
      const GeglBufferIteratorItem *tile = &reader->held->items[0];

      *stride = tile->roi.width * size;
      return (guint8 *) tile->data + (wanted.y - tile->roi.y) * *stride
             + (wanted.x - tile->roi.x) * size;
    }
  *stride = wanted.width * size;
  if (reader->unconverted)
    {
      gegl_buffer_get (reader->buffer, &wanted, 1, NULL, reader->unconverted,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      spanfill_convert (&reader->converter, reader->unconverted,
                        reader->scratch, wanted.width * wanted.height);
    }
  else
    gegl_buffer_get (reader->buffer, &wanted, 1, reader->format,
                     reader->scratch, (gint) *stride, GEGL_ABYSS_NONE);
  return reader->scratch;
}

void
spanfill_reader_init (SpanfillReader *reader, GeglBuffer *buffer,
                      const Babl *format, const GeglRectangle *picture)
{
  gint channels = babl_format_get_n_components (format),
       size = babl_format_get_bytes_per_pixel (format);
  SfSample sample = size == channels       ? SF_SAMPLE_U8
                    : size == 2 * channels ? SF_SAMPLE_U16
                                           : SF_SAMPLE_FLOAT;

  SfSource source = {
    .sample = sample,
    .channels = channels,
    .converted =
        sample == SF_SAMPLE_FLOAT && format != gegl_buffer_get_format (buffer),
    .read = read_part,
    .data = reader,
  };

  *reader = (SpanfillReader){
    .source = source,
    .buffer = buffer,
    .format = format,
    .origin = { picture->x, picture->y },
    .scratch = g_malloc_n ((gsize) SF_READ_WIDTH * SF_READ_HEIGHT, size),
  };
  /* Beyond the buffer only GEGL knows to give transparency. */
  if (reader->source.converted
      && gegl_rectangle_contains (gegl_buffer_get_extent (buffer), picture))
    {
      reader->converter =
          spanfill_converter_new (gegl_buffer_get_format (buffer), format);
      reader->unconverted = g_malloc_n ((gsize) SF_READ_WIDTH * SF_READ_HEIGHT,
                                        reader->converter.from_size);
    }
  gegl_rectangle_align_to_buffer (&reader->grid,
                                  GEGL_RECTANGLE (picture->x, picture->y, 1, 1),
                                  buffer, GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
}

void
spanfill_reader_clear (SpanfillReader *reader)
{
  release_tile (reader);
  g_clear_pointer (&reader->scratch, g_free);
  g_clear_pointer (&reader->unconverted, g_free);
}
