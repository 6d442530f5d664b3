#include "paint.h"

#include <math.h>

#include "base/grid.h"

#define RAMP_STEPS 1024

/* From deep violet through blue and green to yellow. Lightness rises evenly,
 * so the ramp reads the same in grey and to colour-blind eyes. */
static SpanfillRgba *
make_ramp (const Babl *linear)
{
  SpanfillRgba *ramp = g_new (SpanfillRgba, RAMP_STEPS);
  g_autofree SpanfillRgba *lab = g_new (SpanfillRgba, RAMP_STEPS);

  for (gint i = 0; i < RAMP_STEPS; i++)
    {
      gfloat along = (gfloat) i / (RAMP_STEPS - 1), past_blue = along - 0.4f;
      gfloat hue = (320 - 225 * along) * (gfloat) G_PI / 180;
      gfloat chroma = 24 + 150 * past_blue * past_blue;

      lab[i] = (SpanfillRgba){
        { 18 + 72 * along, chroma * cosf (hue), chroma * sinf (hue) }, 1
      };
    }
  babl_process (babl_fish ("CIE Lab alpha float", linear), lab, ramp,
                RAMP_STEPS);
  return ramp;
}

GeglBuffer *
spanfill_pattern_enlarge (GeglBuffer *pattern)
{
  GeglRectangle extent = *gegl_buffer_get_extent (pattern);

  if (MIN (extent.width, extent.height) >= SF_TILE
      || gegl_rectangle_is_empty (&extent))
    return g_object_ref (pattern);
  extent.width *= (SF_TILE - 1) / extent.width + 1;
  extent.height *= (SF_TILE - 1) / extent.height + 1;

  GeglBuffer *larger =
      gegl_buffer_new (&extent, gegl_buffer_get_format (pattern));

  gegl_buffer_copy (pattern, &extent, GEGL_ABYSS_LOOP, larger, NULL);
  return larger;
}

void
spanfill_paint_init (SpanfillPaint *paint, const SpanfillResult *result,
                     const SpanfillSettings *settings, const Babl *format)
{
  *paint = (SpanfillPaint){
    .format = format,
    .linear = babl_format_with_space ("RGBA float", format),
    .size = babl_format_get_bytes_per_pixel (format),
  };
  if (settings->mode == SPANFILL_MODE_ORDER)
    paint->ramp = make_ramp (paint->linear);
  else if (settings->mode != SPANFILL_MODE_ERASE)
    paint->pattern = result->inputs[SPANFILL_PAD_PATTERN];

  paint->is_flat = !paint->ramp && !paint->pattern;
  if (paint->is_flat)
    {
      gegl_color_get_pixel (settings->color, paint->linear, &paint->color);
      gegl_color_get_pixel (settings->color, format, paint->pixel);
    }
}

void
spanfill_paint_clear (SpanfillPaint *paint)
{
  g_clear_pointer (&paint->ramp, g_free);
}

/* Pixels that came from growing the region count as reached last. */
static void
get_order (const SpanfillPaint *paint, const SpanfillPatch *patch,
           SpanfillRgba *colors)
{
  guint32 last = sf_fill_get_last_order (patch->fill);

  SF_FOREACH_CELL (at, patch->rect)
    {
      guint64 order = sf_fill_get_order (patch->fill, at.x, at.y);

      *colors++ =
          paint->ramp[order ? (order - 1) * (RAMP_STEPS - 1) / MAX (last - 1, 1)
                            : RAMP_STEPS - 1];
    }
}

void
spanfill_paint_get (const SpanfillPaint *paint, const SpanfillPatch *patch,
                    SpanfillRgba *colors, guint8 *pixels)
{
  GeglRectangle rect = { patch->origin.x + patch->rect.x,
                         patch->origin.y + patch->rect.y, patch->rect.width,
                         patch->rect.height };
  gint count = rect.width * rect.height;

  if (paint->pattern)
    {
      gegl_buffer_get (paint->pattern, &rect, 1, paint->linear, colors,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_LOOP);
      gegl_buffer_get (paint->pattern, &rect, 1, paint->format, pixels,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_LOOP);
    }
  else if (paint->ramp)
    {
      get_order (paint, patch, colors);
      babl_process (babl_fish (paint->linear, paint->format), colors, pixels,
                    count);
    }
  else
    {
      gegl_memset_pattern (colors, &paint->color, sizeof paint->color, count);
      gegl_memset_pattern (pixels, paint->pixel, (gint) paint->size, count);
    }
}
