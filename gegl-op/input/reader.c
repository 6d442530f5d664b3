#include "reader.h"

#include "base/geometry.h"
#include "formats.h"

static void
release_tile (SpanfillCursor *cursor)
{
  g_clear_pointer (&cursor->held, gegl_buffer_iterator_stop);
}

/* An iterator over exactly one whole tile points straight at its pixels. */
static gboolean
hold_tile_around (const SpanfillReader *reader, SpanfillCursor *cursor,
                  const GeglRectangle *wanted)
{
  GeglRectangle tile = reader->grid;

  if (cursor->held
      && gegl_rectangle_contains (&cursor->held->items[0].roi, wanted))
    return TRUE;
  release_tile (cursor);

  tile.x = wanted->x - sf_modulo (wanted->x - tile.x, tile.width);
  tile.y = wanted->y - sf_modulo (wanted->y - tile.y, tile.height);
  if (!gegl_rectangle_contains (&tile, wanted)
      || !gegl_rectangle_contains (gegl_buffer_get_abyss (reader->buffer),
                                   &tile))
    return FALSE;

  GeglBufferIterator *iterator = gegl_buffer_iterator_new (
      reader->buffer, &tile, 0, NULL, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  if (gegl_buffer_iterator_next (iterator))
    cursor->held = iterator;
  return cursor->held
         && gegl_rectangle_contains (&iterator->items[0].roi, wanted);
}

/* Each row begins a cache line, so that fewer vectors straddle two. */
static gsize
choose_stride (gsize width, const Babl *format)
{
  gsize bytes = width * babl_format_get_bytes_per_pixel (format);

  return bytes + -bytes % SF_CACHE_LINE;
}

static guint8 *
ensure_scratch (guint8 **scratch, const Babl *format)
{
  if (!*scratch)
    *scratch =
        g_malloc (choose_stride (SF_WIDEST_READ + 2, format) * (SF_TILE + 2)
                  + SF_CACHE_LINE);
  return sf_align_to_cache_line (*scratch);
}

static const guint8 *
fetch (const SpanfillReader *reader, SpanfillCursor *cursor,
       const GeglRectangle *wanted, gsize *stride)
{
  gsize size = babl_format_get_bytes_per_pixel (reader->fetched);

  if (reader->fetched == gegl_buffer_get_format (reader->buffer)
      && hold_tile_around (reader, cursor, wanted))
    {
      const GeglBufferIteratorItem *tile = &cursor->held->items[0];

      *stride = tile->roi.width * size;
      return (guint8 *) tile->data + (wanted->y - tile->roi.y) * *stride
             + (wanted->x - tile->roi.x) * size;
    }

  guint8 *copy = ensure_scratch (&cursor->fetched, reader->fetched);

  *stride = choose_stride (wanted->width, reader->fetched);
  gegl_buffer_get (reader->buffer, wanted, 1, reader->fetched, copy,
                   (gint) *stride, GEGL_ABYSS_NONE);
  return copy;
}

static const guint8 *
read_stored (gpointer data, gint thread, const SfRect *part, gsize *stride)
{
  SpanfillReader *reader = data;

  return fetch (reader, &reader->cursors[thread],
                GEGL_RECTANGLE (reader->origin.x + part->x,
                                reader->origin.y + part->y, part->width,
                                part->height),
                stride);
}

static void
convert_pixel (gpointer reader, gconstpointer stored, gfloat *pixel)
{
  spanfill_convert (&((SpanfillReader *) reader)->converter, stored, pixel, 1);
}

static const guint8 *
read_part (gpointer data, gint thread, const SfRect *part, gsize *stride)
{
  SpanfillReader *reader = data;
  SpanfillCursor *cursor = &reader->cursors[thread];
  const guint8 *pixels = read_stored (reader, thread, part, stride);

  if (reader->fetched == reader->format)
    return pixels;

  gsize from_stride = *stride;
  guint8 *converted = ensure_scratch (&cursor->converted, reader->format);

  *stride = choose_stride (part->width, reader->format);
  for (gint y = 0; y < part->height; y++)
    spanfill_convert (&reader->converter, pixels + y * from_stride,
                      converted + y * *stride, part->width);
  return converted;
}

static SfSource
describe (SpanfillReader *reader, const Babl *format)
{
  gint channels = babl_format_get_n_components (format),
       size = babl_format_get_bytes_per_pixel (format);

  return (SfSource){
    .sample = size == channels       ? SF_SAMPLE_U8
              : size == 2 * channels ? SF_SAMPLE_U16
                                     : SF_SAMPLE_FLOAT,
    .channels = channels,
    .read = read_stored,
    .data = reader,
  };
}

void
spanfill_reader_init (SpanfillReader *reader, GeglBuffer *buffer,
                      const Babl *format, const GeglRectangle *picture)
{
  SfSource source = describe (reader, format);

  source.read = read_part;
  source.converted = source.sample == SF_SAMPLE_FLOAT
                     && format != gegl_buffer_get_format (buffer);
  *reader = (SpanfillReader){
    .source = source,
    .buffer = buffer,
    .format = format,
    .fetched = format,
    .origin = { picture->x, picture->y },
  };
  /* Beyond the buffer only GEGL knows to give transparency. */
  if ((reader->source.converted
       || babl_format_is_palette (gegl_buffer_get_format (buffer)))
      && gegl_rectangle_contains (gegl_buffer_get_extent (buffer), picture))
    {
      reader->fetched = gegl_buffer_get_format (buffer);
      reader->converter = spanfill_converter_new (reader->fetched, format);
    }
  if (spanfill_format_is_linear_form (reader->fetched, format))
    {
      reader->stored = describe (reader, reader->fetched);
      reader->source.stored = &reader->stored;
      reader->source.convert = convert_pixel;
    }
  g_object_get (buffer, "shift-x", &reader->grid.x, "shift-y", &reader->grid.y,
                "tile-width", &reader->grid.width, "tile-height",
                &reader->grid.height, NULL);
  reader->grid.x *= -1;
  reader->grid.y *= -1;
}

void
spanfill_reader_clear (SpanfillReader *reader)
{
  for (gint i = 0; i < SF_MAX_THREADS; i++)
    {
      release_tile (&reader->cursors[i]);
      g_clear_pointer (&reader->cursors[i].fetched, g_free);
      g_clear_pointer (&reader->cursors[i].converted, g_free);
    }
}
