/* Painting and erasing. Only a pixel that changes is written, so every other
 * one keeps its bits. Blending is in linear light, as in GIMP's Normal mode. */
#include <math.h>
#include <string.h>

#include "base/geometry.h"
#include "brush.h"
#include "input/converter.h"
#include "input/formats.h"
#include "output.h"

/* Closer than this, the input's pixel is the one that the reference showed. */
#define SAME_COLOR (1.5f / 255)

typedef struct
{
  SpanfillBrush brush;
  SpanfillMode mode;
  gfloat opacity;
  SpanfillStamp *stamp; /* if full coverage always gives the same pixel */
  gboolean on_top, has_reference;
  gboolean is_beside;  /* other fills may have painted their side of a line */
  const Babl *encoded; /* the format of an SfMix, but with straight alpha */
  SpanfillConverter to_linear, to_encoded; /* from the output's format */
} Painter;

typedef struct
{
  const Babl *from_linear;
  /* For a whole patch. */
  SpanfillRgba *paint;
  guint8 *paint_pixels;
  /* For one row. */
  SpanfillRgba canvas[SF_TILE];
  _Alignas(16) guint8 blended[SF_TILE * SPANFILL_MAX_PIXEL_SIZE];
} Scratch;

typedef enum
{
  UNCHANGED,
  BLENDED,
  REPLACED,
} Outcome;

static inline Outcome
blend (const Painter *painter, SpanfillRgba *canvas, const SpanfillRgba *paint,
       gfloat coverage)
{
  gfloat strength = coverage * painter->opacity;
  gfloat ours = strength * paint->alpha, theirs = MAX (canvas->alpha, 0);

  if (painter->mode == SPANFILL_MODE_ERASE)
    {
      canvas->alpha *= 1 - strength;
      return strength * theirs > 0 ? BLENDED : UNCHANGED;
    }
  if (painter->mode == SPANFILL_MODE_BEHIND)
    ours *= 1 - theirs;

  /* The share of what was there that gives way. */
  gfloat hidden = painter->mode == SPANFILL_MODE_REPLACE ? strength : ours;

  if (painter->mode != SPANFILL_MODE_BEHIND)
    theirs *= 1 - hidden;
  if (!(hidden > 0))
    return UNCHANGED;
  if (hidden >= 1)
    {
      *canvas = *paint;
      return REPLACED;
    }

  canvas->alpha = ours + theirs;
  for (gint i = 0; i < 3; i++)
    canvas->rgb[i] =
        theirs > 0
            ? (paint->rgb[i] * ours + canvas->rgb[i] * theirs) / canvas->alpha
            : paint->rgb[i];
  return BLENDED;
}

static SpanfillRgba
from_premultiplied (const gfloat *tint)
{
  SpanfillRgba color = { .alpha = CLAMP (tint[3], 0, 1) };

  for (gint i = 0; i < 3 && color.alpha > 0; i++)
    color.rgb[i] = tint[i] / color.alpha;
  return color;
}

static gfloat
premultiplied (const SpanfillRgba *color, gint channel)
{
  return channel == 3 ? color->alpha : color->rgb[channel] * color->alpha;
}

static SpanfillRgba
convert (const Babl *fish, gconstpointer pixel)
{
  SpanfillRgba color;

  babl_process (fish, pixel, &color, 1);
  return color;
}

static gboolean
shows_line (const Painter *painter, const SfMix *mix, const guint8 *pixel)
{
  if (painter->on_top || !painter->has_reference)
    return TRUE;

  SpanfillRgba ours;

  spanfill_convert (&painter->to_encoded, pixel, &ours, 1);

  for (gint i = 0; i < 4; i++)
    if (fabsf (premultiplied (&ours, i) - mix->color[i]) > SAME_COLOR)
      return FALSE;
  return TRUE;
}

/* Paints the paper alone, and puts it back in the place of its old share.
 * Lines are mostly smoothed in encoded values, so those are what is mixed. */
static void
repaint_paper (const Painter *painter, const SfMix *mix,
               const SpanfillRgba *paint, guint8 *pixel)
{
  SpanfillRgba paper = from_premultiplied (mix->paper);
  SpanfillRgba linear =
      convert (babl_fish (painter->encoded, painter->brush.linear), &paper);
  SpanfillRgba now;
  gfloat mixed[4];

  if (blend (painter, &linear, paint, 1) == UNCHANGED)
    return;
  paper =
      convert (babl_fish (painter->brush.linear, painter->encoded), &linear);
  if (painter->is_beside)
    spanfill_convert (&painter->to_encoded, pixel, &now, 1);
  for (gint i = 0; i < 4; i++)
    {
      mixed[i] = (painter->is_beside ? premultiplied (&now, i) : mix->color[i])
                 + mix->share * (premultiplied (&paper, i) - mix->paper[i])
                 - painter->opacity * mix->spill[i];
      /* The share is an estimate, and must not take a colour out of range. */
      mixed[i] = MAX (mixed[i],
                      MIN (mix->color[i], MIN (premultiplied (&paper, i), 0)));
    }

  SpanfillRgba result = from_premultiplied (mixed);

  babl_process (babl_fish (painter->encoded, painter->brush.format), &result,
                pixel, 1);
}

/* Sets `done` for the pixels that it has dealt with. Where the line is only in
 * the reference, it sets `under`: the paint there must be solid, or a rim
 * would show through the line. */
static void
draw_mixes (const Painter *painter, const SpanfillPatch *patch,
            const SpanfillRgba *paint, guint64 *done, guint64 *under)
{
  for (const SfMix *mix = sf_fill_get_tile_mixes (
           patch->fill, patch->rect.x / SF_TILE, patch->rect.y / SF_TILE);
       mix; mix = mix->next)
    {
      if (!sf_rect_contains (patch->rect, mix->at))
        continue;

      gint x = mix->at.x - patch->rect.x, y = mix->at.y - patch->rect.y;
      guint8 *pixel =
          patch->pixels + y * patch->stride + x * painter->brush.size;

      if (shows_line (painter, mix, pixel))
        {
          repaint_paper (painter, mix, &paint[y * patch->rect.width + x],
                         pixel);
          done[y] |= (guint64) 1 << x;
        }
      else if (mix->share > 0)
        under[y] |= (guint64) 1 << x;
    }
}

static void
blend_row (const Painter *painter, const SpanfillPatch *patch, Scratch *scratch,
           gint y, guint64 bits, guint64 solid)
{
  const SpanfillBrush *brush = &painter->brush;
  gsize size = brush->size, first = (gsize) y * patch->rect.width;
  guint8 *row = patch->pixels + y * patch->stride;
  guint64 blended = 0;

  spanfill_convert (&painter->to_linear, row, scratch->canvas,
                    patch->rect.width);
  for (; bits; bits &= bits - 1)
    {
      gint x = sf_lowest_bit (bits);
      gfloat coverage =
          solid >> x & 1 ? 1
                         : sf_fill_get_coverage (patch->fill, patch->rect.x + x,
                                                 patch->rect.y + y);
      Outcome outcome = blend (painter, &scratch->canvas[x],
                               &scratch->paint[first + x], coverage);

      if (outcome == REPLACED)
        memcpy (row + x * size, scratch->paint_pixels + (first + x) * size,
                size);
      blended |= (guint64) (outcome == BLENDED) << x;
    }
  if (blended)
    babl_process (scratch->from_linear, scratch->canvas, scratch->blended,
                  patch->rect.width);
  while (blended)
    {
      gint x, length = sf_take_run (&blended, &x);

      memcpy (row + x * size, scratch->blended + x * size, length * size);
    }
}

static void
draw_patch (const SpanfillPatch *patch, gconstpointer data)
{
  const Painter *painter = data;
  const SpanfillBrush *brush = &painter->brush;

  if (painter->stamp && patch->kind != SF_TILE_SOFT)
    {
      spanfill_stamp_patch (painter->stamp, patch);
      return;
    }

  Scratch scratch = {
    .from_linear = babl_fish (brush->linear, brush->format),
    .paint = gegl_scratch_new (SpanfillRgba, SF_TILE_PIXELS),
    .paint_pixels = gegl_scratch_alloc (SF_TILE_PIXELS * brush->size),
  };
  guint64 done[SF_TILE] = { 0 }, under[SF_TILE] = { 0 };

  spanfill_brush_get (brush, patch, scratch.paint, scratch.paint_pixels);
  draw_mixes (painter, patch, scratch.paint, done, under);
  for (gint y = 0; y < patch->rect.height; y++)
    {
      guint64 bits = spanfill_patch_row (patch, y) & ~done[y];

      if (bits)
        blend_row (painter, patch, &scratch, y, bits,
                   patch->kind == SF_TILE_SOFT ? under[y] : bits);
    }
  gegl_scratch_free (scratch.paint);
  gegl_scratch_free (scratch.paint_pixels);
}

/* With the input's tile grid, so that the copy shares its tiles. A linear
 * buffer is one huge tile, and is better split up. */
static GeglBuffer *
copy_input (GeglBuffer *input, const Babl *format, const GeglRectangle *roi)
{
  gint width, height, shift_x, shift_y;

  g_object_get (input, "tile-width", &width, "tile-height", &height, "shift-x",
                &shift_x, "shift-y", &shift_y, NULL);

  GeglBuffer *output =
      width % SF_TILE || height % SF_TILE || MAX (width, height) > 8 * SF_TILE
          ? gegl_buffer_new (roi, format)
          : g_object_new (GEGL_TYPE_BUFFER, "format", format, "x", roi->x, "y",
                          roi->y, "width", roi->width, "height", roi->height,
                          "tile-width", width, "tile-height", height, "shift-x",
                          shift_x, "shift-y", shift_y, NULL);

  gegl_buffer_copy (input, roi, GEGL_ABYSS_NONE, output, roi);
  return output;
}

static void
draw (GeglBuffer *output, const SpanfillResult *result,
      const SpanfillPaint *paint, GeglBuffer *input, gboolean is_beside)
{
  GeglBuffer *reference = paint->reference;
  const Babl *format = gegl_buffer_get_format (output);
  Painter painter = {
    .mode = paint->mode == SPANFILL_MODE_ERASE && paint->blanks_erased
                ? SPANFILL_MODE_REPLACE
                : paint->mode,
    .opacity = (gfloat) paint->opacity,
    .on_top = paint->on_top,
    .has_reference = reference != NULL,
    .is_beside = is_beside && !reference,
    .encoded = spanfill_format_for_colors (
        gegl_buffer_get_format (reference ? reference : input)),
  };
  SpanfillBrush *brush = &painter.brush;

  spanfill_brush_init (brush, paint, format);
  if (brush->is_flat && painter.opacity >= 1
      && (painter.mode == SPANFILL_MODE_REPLACE
          || (painter.mode == SPANFILL_MODE_PAINT && brush->color.alpha >= 1)))
    painter.stamp = spanfill_stamp_new (brush->pixel, brush->size);
  /* Finding a conversion is slow, and a plain fill needs none. */
  if (!painter.stamp || !paint->is_hard)
    painter.to_linear = spanfill_converter_new (format, brush->linear);
  if ((reference || is_beside) && !paint->is_hard)
    painter.to_encoded = spanfill_converter_new (format, painter.encoded);
  spanfill_patches_draw (output, FALSE, result,
                         painter.stamp ? brush->pixel : NULL, draw_patch,
                         &painter);
  g_free (painter.stamp);
  spanfill_brush_clear (brush);
}

GeglBuffer *
spanfill_render_paint (const SpanfillResult *result, const SpanfillPaint *paint,
                       GeglBuffer *input, const Babl *format,
                       const GeglRectangle *roi)
{
  GeglBuffer *output = copy_input (input, format, roi);
  SpanfillPaint own = *paint;

  if (result->n_parts == 0)
    draw (output, result, paint, input, FALSE);
  for (guint i = 0; i < result->n_parts; i++)
    {
      const SpanfillPart *part = &result->parts[i];

      own.color = part->color;
      draw (output,
            &(SpanfillResult){ .picture = result->picture, .fill = part->fill },
            &own, input, part->is_beside);
    }
  return output;
}
