/* A pixel of a line is a mix of paper and ink, and what is left without the
 * paper's share is the ink. Where a trace line is near, the pixel is a mix of
 * paper, black and trace colours, and only the black is kept. Further away it
 * is left alone, since brown ink is such a mix too. */
#include "lift.h"

#include <math.h>

#include "input/formats.h"

/* A trace line's fringe, and its end under black ink, reach so many pixels from
 * its clear part. */
#define FRINGE 4
/* That part has at least so much trace colour. Beside it, so much black is only
 * the dullness of a pencil, and so much may be left unexplained. */
#define CLEAR_TRACE 0.1f
#define DULL 0.5f
#define OFF_HUE 0.25f

void
spanfill_lift_init (SpanfillLift *lift, GeglBuffer *lines, const SfPaper *paper,
                    const GPtrArray *traces, const Babl *encoded)
{
  const Babl *input = gegl_buffer_get_format (lines);
  SpanfillRgba own = { { paper->color[0], paper->color[1], paper->color[2] },
                       1 },
               color = own;

  *lift = (SpanfillLift){ .lines = lines,
                          .converter = spanfill_converter_new (input, encoded),
                          .paper = *paper,
                          .n_ways = 1 + (gint) traces->len };
  if (spanfill_format_for_colors (input) != encoded)
    babl_process (babl_fish (spanfill_format_for_colors (input), encoded), &own,
                  &color, 1);
  for (gint i = 0; i < 3; i++)
    {
      lift->paper.color[i] = paper->is_clear ? 1 : color.rgb[i];

      gfloat room = lift->paper.color[i]
                    - (paper->is_dark && !paper->is_clear ? 1.0f : 0);

      lift->ways[0][i] = -room;
      /* A dim channel would show grain as ink. */
      lift->gains[i] =
          copysignf (1 / MAX (fabsf (room), 0.4f), room) / paper->ink_strength;
    }
  for (gint k = 1; k < lift->n_ways; k++)
    {
      gegl_color_get_pixel (traces->pdata[k - 1], encoded, &color);
      for (gint i = 0; i < 3; i++)
        lift->ways[k][i] = color.rgb[i] - lift->paper.color[i];
    }
}

static inline SpanfillRgba
take_off_paper (const SpanfillLift *lift, SpanfillRgba line)
{
  const gfloat *paper = lift->paper.color;
  gfloat ink = 0, away = 0;

  if (lift->paper.is_clear)
    return line;
  for (gint i = 0; i < 3; i++)
    {
      ink = MAX (ink, (paper[i] - line.rgb[i]) * lift->gains[i]);
      away = MAX (away, fabsf (paper[i] - line.rgb[i]));
    }
  ink = away < lift->paper.grain ? 0 : MIN (ink, 1);
  for (gint i = 0; i < 3 && ink > 0; i++)
    line.rgb[i] = CLAMP (line.rgb[i] - (1 - ink) * paper[i], 0, ink) / ink;
  line.alpha *= ink;
  return line;
}

typedef struct
{
  gfloat black, trace, miss;
} Mix;

static gfloat
dot (const gfloat *a, const gfloat *b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The least squares of two ways, with no share below 0. */
static void
fit_two (const gfloat *change, const gfloat *a, const gfloat *b, gfloat *shares,
         gfloat *miss)
{
  gfloat aa = dot (a, a) + 1e-6f, ab = dot (a, b), bb = dot (b, b) + 1e-6f,
         of_b = (aa * dot (change, b) - ab * dot (change, a))
                / MAX (aa * bb - ab * ab, 1e-6f),
         rest[3];

  shares[0] = MAX ((dot (change, a) - MAX (of_b, 0) * ab) / aa, 0);
  shares[1] = MAX ((dot (change, b) - shares[0] * ab) / bb, 0);
  for (gint i = 0; i < 3; i++)
    rest[i] = change[i] - shares[0] * a[i] - shares[1] * b[i];
  *miss = sqrtf (dot (rest, rest));
}

/* Two lines at most cross in a pixel. Of equal fits, the one with black wins.
 */
static Mix
unmix (const SpanfillLift *lift, SpanfillRgba line)
{
  gfloat change[3];
  Mix best = { 0, 0, INFINITY };

  for (gint i = 0; i < 3; i++)
    change[i] = (line.rgb[i] - lift->paper.color[i]) * line.alpha;
  if (dot (change, change) < 1e-5f)
    return (Mix){ 0 };
  for (gint a = 0; a < lift->n_ways; a++)
    for (gint b = a + 1; b < lift->n_ways; b++)
      {
        gfloat shares[2], miss;

        fit_two (change, lift->ways[a], lift->ways[b], shares, &miss);
        if (miss < best.miss)
          best = a ? (Mix){ 0, shares[0] + shares[1], miss }
                   : (Mix){ shares[0], shares[1], miss };
      }
  return best;
}

static gboolean
is_trace (Mix mix)
{
  return mix.trace >= CLEAR_TRACE && mix.black <= DULL * mix.trace
         && mix.miss <= OFF_HUE * mix.trace;
}

static SpanfillRgba
keep_black (const SpanfillLift *lift, Mix mix)
{
  /* What the fit missed is a second trace line, which passed for black. */
  gfloat sure = (mix.black - DULL * mix.trace - 2 * mix.miss) / (1 - DULL),
         black = CLAMP (sure, 0, MIN (mix.black, 1));
  SpanfillRgba line = { .alpha = lift->paper.is_clear ? black : 1 };

  for (gint i = 0; i < 3 && !lift->paper.is_clear; i++)
    line.rgb[i] = lift->paper.color[i] + black * lift->ways[0][i];
  return line;
}

static SpanfillRgba *
read_pixels (const SpanfillLift *lift, const GeglRectangle *rect)
{
  gint count = rect->width * rect->height;
  guint8 *stored = g_malloc_n (count, lift->converter.from_size);
  SpanfillRgba *pixels = g_malloc_n (count, sizeof *pixels);

  gegl_buffer_get (lift->lines, rect, 1, NULL, stored, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_CLAMP);
  spanfill_convert (&lift->converter, stored, pixels, count);
  g_free (stored);
  return pixels;
}

static void
remove_traces (const SpanfillLift *lift, const GeglRectangle *rect,
               SpanfillRgba *pixels)
{
  GeglRectangle wider = { rect->x - FRINGE, rect->y - FRINGE,
                          rect->width + 2 * FRINGE, rect->height + 2 * FRINGE };
  SpanfillRgba *around = read_pixels (lift, &wider);
  guint8 *is_near = g_malloc0_n (rect->width, rect->height);

  for (gint y = 0; y < wider.height; y++)
    for (gint x = 0; x < wider.width; x++)
      if (is_trace (unmix (lift, around[y * wider.width + x])))
        for (gint row = MAX (y - 2 * FRINGE, 0);
             row <= MIN (y, rect->height - 1); row++)
          for (gint column = MAX (x - 2 * FRINGE, 0);
               column <= MIN (x, rect->width - 1); column++)
            is_near[row * rect->width + column] = TRUE;
  for (gint i = 0; i < rect->width * rect->height; i++)
    if (is_near[i])
      {
        Mix mix = unmix (lift, pixels[i]);

        if (mix.trace > 0)
          pixels[i] = keep_black (lift, mix);
      }
  g_free (is_near);
  g_free (around);
}

SpanfillRgba *
spanfill_lift_read (const SpanfillLift *lift, const GeglRectangle *rect)
{
  SpanfillRgba *pixels = read_pixels (lift, rect);

  if (lift->n_ways > 1)
    remove_traces (lift, rect, pixels);
  for (gint i = 0; i < rect->width * rect->height; i++)
    pixels[i] = take_off_paper (lift, pixels[i]);
  return pixels;
}
