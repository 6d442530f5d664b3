#include "brush.h"

#include <math.h>

#include "base/grid.h"
#include "input/converter.h"
#include "input/formats.h"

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

static gboolean
paints_in_colour (const SpanfillPaint *paint, const Babl *pattern)
{
  guint16 rgb[3];

  if (paint->mode == SPANFILL_MODE_ORDER || paint->mode == SPANFILL_MODE_ERASE)
    return paint->mode == SPANFILL_MODE_ORDER;
  if (pattern)
    return !spanfill_format_is_grey (pattern);
  gegl_color_get_pixel (paint->color, babl_format ("R'G'B' u16"), rgb);
  return ABS (rgb[0] - rgb[1]) > 1 || ABS (rgb[1] - rgb[2]) > 1;
}

static gboolean
takes_away_alpha (const SpanfillPaint *paint, const Babl *pattern)
{
  gdouble red, green, blue, alpha;

  if (paint->mode != SPANFILL_MODE_REPLACE)
    return paint->mode == SPANFILL_MODE_ERASE;
  if (pattern)
    return babl_format_has_alpha (pattern);
  gegl_color_get_rgba (paint->color, &red, &green, &blue, &alpha);
  return alpha < 1;
}

const Babl *
spanfill_paint_choose_format (const SpanfillPaint *paint, const Babl *input,
                              const Babl *pattern)
{
  return spanfill_format_widen (input,
                                spanfill_format_is_grey (input)
                                    && paints_in_colour (paint, pattern),
                                takes_away_alpha (paint, pattern));
}

/* The first of the nearest entries, as babl would choose it. But babl first
 * searches for a conversion, which with a full palette takes longer than a
 * fill. */
static void
find_in_palette (GeglColor *color, const Babl *format, guint8 *pixel)
{
  SpanfillConverter entries = spanfill_converter_new (
      format, spanfill_format_for_matching (format, FALSE));
  _Alignas(16) gdouble wanted[4];
  gint bytes[4], least = G_MAXINT;

  gegl_color_get_pixel (
      color, babl_format_with_space ("R'G'B'A double", format), wanted);
  for (gint i = 0; i < 4; i++)
    bytes[i] = (gint) CLAMP (255 * wanted[i] + 0.5, 0, 255);
  for (gint index = 0; index < 256; index++)
    {
      guint8 entry[4];
      gint squares = 0;

      spanfill_convert (&entries, (guint8[]){ index, 255 }, entry, 1);
      for (gint i = 0; i < 3; i++)
        squares += (entry[i] - bytes[i]) * (entry[i] - bytes[i]);
      if (squares < least)
        pixel[0] = index;
      least = MIN (least, squares);
    }
  pixel[1] = bytes[3];
}

void
spanfill_brush_init (SpanfillBrush *brush, const SpanfillPaint *paint,
                     const Babl *format)
{
  *brush = (SpanfillBrush){
    .format = format,
    .linear = babl_format_with_space ("RGBA float", format),
    .size = babl_format_get_bytes_per_pixel (format),
  };
  if (paint->mode == SPANFILL_MODE_ORDER)
    brush->ramp = make_ramp (brush->linear);
  else if (paint->mode != SPANFILL_MODE_ERASE)
    brush->pattern = paint->pattern;

  brush->is_flat = !brush->ramp && !brush->pattern;
  /* An eraser's paint is all zeros. */
  if (brush->is_flat && paint->mode != SPANFILL_MODE_ERASE)
    {
      gegl_color_get_pixel (paint->color, brush->linear, &brush->color);
      if (babl_format_is_palette (format))
        find_in_palette (paint->color, format, brush->pixel);
      else
        gegl_color_get_pixel (paint->color, format, brush->pixel);
    }
}

void
spanfill_brush_clear (SpanfillBrush *brush)
{
  g_clear_pointer (&brush->ramp, g_free);
}

/* Pixels that came from growing the region count as reached last. */
static void
get_order (const SpanfillBrush *brush, const SpanfillPatch *patch,
           SpanfillRgba *colors)
{
  guint32 last = sf_fill_get_last_order (patch->fill);

  SF_FOREACH_CELL (at, patch->rect)
    {
      guint64 order = sf_fill_get_order (patch->fill, at.x, at.y);

      *colors++ =
          brush->ramp[order ? (order - 1) * (RAMP_STEPS - 1) / MAX (last - 1, 1)
                            : RAMP_STEPS - 1];
    }
}

void
spanfill_brush_get (const SpanfillBrush *brush, const SpanfillPatch *patch,
                    SpanfillRgba *colors, guint8 *pixels)
{
  GeglRectangle rect = { patch->origin.x + patch->rect.x,
                         patch->origin.y + patch->rect.y, patch->rect.width,
                         patch->rect.height };
  gint count = rect.width * rect.height;

  if (brush->pattern)
    {
      gegl_buffer_get (brush->pattern, &rect, 1, brush->linear, colors,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_LOOP);
      gegl_buffer_get (brush->pattern, &rect, 1, brush->format, pixels,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_LOOP);
    }
  else if (brush->ramp)
    {
      get_order (brush, patch, colors);
      babl_process (babl_fish (brush->linear, brush->format), colors, pixels,
                    count);
    }
  else
    {
      gegl_memset_pattern (colors, &brush->color, sizeof brush->color, count);
      gegl_memset_pattern (pixels, brush->pixel, (gint) brush->size, count);
    }
}
