/* Paints the flats, and takes the paper out of the lines to lay them on top. */
#include <math.h>

#include "input/converter.h"
#include "input/formats.h"
#include "output/brush.h"
#include "result.h"

/* Waking another thread takes about as long as painting this many pixels. */
#define THREAD_COST 65536.0
#define BATCH 256

typedef struct
{
  const SpanfillFlats *result;
  GeglBuffer *output, *lines;
  gsize size;

  SpanfillConverter from_lines, from_flats, to_output;
  SpanfillRgba paper;
  gfloat gains[3]; /* from each channel's distance from the paper to ink */
} Painter;

typedef struct
{
  const Painter *painter;
  SfRect rect;
  guint8 *pixels;
} Tile;

static void
make_pixels (SpanfillFlats *result, const Babl *format)
{
  guint32 count;
  const guint32 *rgbs = sf_flats_get_rgbs (result->flats, &count);
  gsize size = babl_format_get_bytes_per_pixel (format);
  const Babl *from_rgb =
      babl_fish (spanfill_format_for_colors (format), format);

  g_free (result->pixels);
  result->format = format;
  result->pixels = g_malloc0_n (count + 1, size);
  for (guint32 i = 0; i < count; i++)
    {
      _Alignas(16) guint8 pixel[SPANFILL_MAX_PIXEL_SIZE];
      SpanfillRgba color = { .alpha = 1 };

      if (rgbs[i] == SF_NO_RGB)
        continue;
      for (gint channel = 0; channel < 3; channel++)
        color.rgb[channel] =
            (gfloat) (rgbs[i] >> 8 * (2 - channel) & 255) / 255;
      if (i < result->colors->len)
        gegl_color_get_pixel (result->colors->pdata[i], format, pixel);
      else
        babl_process (from_rgb, &color, pixel, 1);
      memcpy (result->pixels + (i + 1) * size, pixel, size);
    }
}

const guint8 *
spanfill_flats_get_pixels (SpanfillFlats *result, const Babl *format)
{
  if (result->format != format)
    make_pixels (result, format);
  return result->pixels + babl_format_get_bytes_per_pixel (format);
}

static void
draw_run (const SfColorRun *run, gpointer data)
{
  const Tile *tile = data;
  const Painter *painter = tile->painter;
  gsize offset = (gsize) (run->y - tile->rect.y) * tile->rect.width + run->x
                 - tile->rect.x;

  /* No colour wraps round to the clear pixel. */
  gegl_memset_pattern (tile->pixels + offset * painter->size,
                       painter->result->pixels
                           + (guint32) (run->color + 1) * painter->size,
                       (gint) painter->size, run->end - run->x);
}

/* The line is what is left of the pixel without its share of paper. */
static inline void
lay_over (const Painter *painter, SpanfillRgba line, SpanfillRgba *flat)
{
  gfloat ink = painter->result->paper->is_clear ? 1 : 0;

  for (gint i = 0; i < 3; i++)
    ink = MAX (ink, (painter->paper.rgb[i] - line.rgb[i]) * painter->gains[i]);
  ink = MIN (ink, 1);

  gfloat ours = ink * line.alpha, theirs = flat->alpha * (1 - ours);

  if (!(ours > 0))
    {
      if (flat->alpha == 0)
        *flat = (SpanfillRgba){ { line.rgb[0], line.rgb[1], line.rgb[2] }, 0 };
      return;
    }
  for (gint i = 0; i < 3; i++)
    {
      gfloat pure =
          CLAMP (line.rgb[i] - (1 - ink) * painter->paper.rgb[i], 0, ink);

      flat->rgb[i] =
          (pure * line.alpha + flat->rgb[i] * theirs) / (ours + theirs);
    }
  flat->alpha = ours + theirs;
}

static void
draw_lines (const Painter *painter, const guint8 *lines, guint8 *pixels,
            gsize count)
{
  SpanfillRgba above[BATCH], below[BATCH];

  for (gsize done = 0; done < count; done += BATCH)
    {
      gint length = (gint) MIN (BATCH, count - done);

      spanfill_convert (&painter->from_lines,
                        lines + done * painter->from_lines.from_size, above,
                        length);
      spanfill_convert (&painter->from_flats, pixels + done * painter->size,
                        below, length);
      for (gint i = 0; i < length; i++)
        lay_over (painter, above[i], &below[i]);
      spanfill_convert (&painter->to_output, below,
                        pixels + done * painter->size, length);
    }
}

static void
draw_area (const GeglRectangle *area, gpointer data)
{
  const Painter *painter = data;
  const GeglRectangle *picture = &painter->result->picture;
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      painter->output, area, 0, NULL, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 2);

  if (painter->lines)
    gegl_buffer_iterator_add (tiles, painter->lines, area, 0, NULL,
                              GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    {
      const GeglRectangle *roi = &tiles->items[0].roi;
      Tile tile = { painter,
                    { roi->x - picture->x, roi->y - picture->y, roi->width,
                      roi->height },
                    tiles->items[0].data };

      sf_flats_foreach_run (painter->result->flats, tile.rect, draw_run, &tile);
      if (painter->lines)
        draw_lines (painter, tiles->items[1].data, tile.pixels, tiles->length);
    }
}

static void
prepare_lines (Painter *painter, const Babl *format)
{
  const SfPaper *paper = painter->result->paper;
  const Babl *input = gegl_buffer_get_format (painter->lines),
             *encoded = spanfill_format_for_colors (format);
  SpanfillRgba color = { { paper->color[0], paper->color[1], paper->color[2] },
                         1 };

  painter->from_lines = spanfill_converter_new (input, encoded);
  painter->from_flats = spanfill_converter_new (format, encoded);
  painter->to_output = spanfill_converter_new (encoded, format);
  painter->paper = color;
  if (spanfill_format_for_colors (input) != encoded)
    babl_process (babl_fish (spanfill_format_for_colors (input), encoded),
                  &color, &painter->paper, 1);
  for (gint i = 0; i < 3 && !paper->is_clear; i++)
    {
      gfloat room = painter->paper.rgb[i] - (paper->is_dark ? 1.0f : 0);

      /* A dim channel would show grain as ink. */
      painter->gains[i] =
          copysignf (1 / MAX (fabsf (room), 0.4f), room) / paper->ink_strength;
    }
}

GeglBuffer *
spanfill_flats_render (SpanfillFlats *result, GeglBuffer *lines,
                       const Babl *format, const GeglRectangle *roi)
{
  Painter painter = {
    .result = result,
    .output = gegl_buffer_new (roi, format),
    .lines = lines,
    .size = babl_format_get_bytes_per_pixel (format),
  };
  GeglRectangle area;

  spanfill_flats_get_pixels (result, format);
  if (lines)
    prepare_lines (&painter, format);
  if (gegl_rectangle_intersect (&area, roi, &result->picture))
    gegl_parallel_distribute_area (&area, THREAD_COST,
                                   GEGL_SPLIT_STRATEGY_HORIZONTAL, draw_area,
                                   &painter);
  return painter.output;
}
