/* Paints the flats, and lays the lines on top. */
#include "input/formats.h"
#include "lift.h"
#include "result.h"

/* Waking another thread takes about as long as painting this many pixels. */
#define THREAD_COST 65536.0

typedef struct
{
  const SpanfillFlats *result;
  SpanfillOutput shows;
  GeglBuffer *output;
  gsize size;

  SpanfillLift lift;
  SpanfillConverter from_flats, to_output;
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

static inline void
lay_over (SpanfillRgba line, SpanfillRgba *flat)
{
  gfloat ours = line.alpha, theirs = flat->alpha * (1 - ours);

  if (!(ours > 0))
    {
      if (flat->alpha == 0)
        *flat = line;
      return;
    }
  for (gint i = 0; i < 3; i++)
    flat->rgb[i] =
        (line.rgb[i] * ours + flat->rgb[i] * theirs) / (ours + theirs);
  flat->alpha = ours + theirs;
}

/* The colour of transparent pixels shows in a careless reduction. */
static void
hide_no_paper (SpanfillRgba *lines, gint count, gboolean is_dark)
{
  gfloat ink = is_dark ? 1 : 0;

  for (gint i = 0; i < count; i++)
    if (lines[i].alpha == 0)
      lines[i] = (SpanfillRgba){ { ink, ink, ink }, 0 };
}

static void
draw_lines (const Painter *painter, const GeglRectangle *roi, guint8 *pixels)
{
  gint count = roi->width * roi->height;
  SpanfillRgba *lines = spanfill_lift_read (&painter->lift, roi),
               *below = g_malloc0_n (count, sizeof *below);

  if (painter->shows == SPANFILL_OUTPUT_PICTURE)
    spanfill_convert (&painter->from_flats, pixels, below, count);
  else if (!painter->lift.paper.is_clear)
    hide_no_paper (lines, count, painter->lift.paper.is_dark);
  for (gint i = 0; i < count; i++)
    lay_over (lines[i], &below[i]);
  spanfill_convert (&painter->to_output, below, pixels, count);
  g_free (below);
  g_free (lines);
}

static void
draw_area (const GeglRectangle *area, gpointer data)
{
  const Painter *painter = data;
  const GeglRectangle *picture = &painter->result->picture;
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      painter->output, area, 0, NULL, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (tiles))
    {
      const GeglRectangle *roi = &tiles->items[0].roi;
      Tile tile = { painter,
                    { roi->x - picture->x, roi->y - picture->y, roi->width,
                      roi->height },
                    tiles->items[0].data };

      if (painter->shows != SPANFILL_OUTPUT_LINES)
        sf_flats_foreach_run (painter->result->flats, SF_MAP_COLORS, tile.rect,
                              draw_run, &tile);
      if (painter->shows != SPANFILL_OUTPUT_FLATS)
        draw_lines (painter, roi, tile.pixels);
    }
}

GeglBuffer *
spanfill_flats_render (SpanfillFlats *result, SpanfillOutput output,
                       GeglBuffer *lines, const GPtrArray *traces,
                       const Babl *format, const GeglRectangle *roi)
{
  const Babl *encoded = spanfill_format_for_colors (format);
  Painter painter = {
    .result = result,
    .shows = output,
    .output = gegl_buffer_new (roi, format),
    .size = babl_format_get_bytes_per_pixel (format),
  };
  GeglRectangle area;

  spanfill_flats_get_pixels (result, format);
  if (output != SPANFILL_OUTPUT_FLATS)
    {
      SfPaper paper = *result->paper;

      /* Over flats, the grain shows as it does in Multiply mode. */
      if (output == SPANFILL_OUTPUT_PICTURE)
        paper.grain = 0;
      spanfill_lift_init (&painter.lift, lines, &paper, traces, encoded);
      painter.from_flats = spanfill_converter_new (format, encoded);
      painter.to_output = spanfill_converter_new (encoded, format);
    }
  if (gegl_rectangle_intersect (&area, roi, &result->picture))
    gegl_parallel_distribute_area (&area, THREAD_COST,
                                   GEGL_SPLIT_STRATEGY_HORIZONTAL, draw_area,
                                   &painter);
  return painter.output;
}
