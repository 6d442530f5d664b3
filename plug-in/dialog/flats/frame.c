#include "frame.h"

#include "dialog/colors.h"
#include "dialog/copy.h"
#include "dialog/marks.h"
#include "image/pixels.h"
#include "shading.h"

#define STRIPE 10
#define ONION_SKIN 0.3

static gint
to_page (gint position, gdouble scale, gint size)
{
  return MIN ((gint) ((position + 0.5) / scale), size - 1);
}

static guint32 *
sample (const FillFlatsFrame *frame, FillMap map, const GeglRectangle *rect,
        gdouble scale)
{
  const GeglRectangle *page = gegl_buffer_get_extent (frame->lines);
  guint32 *numbers =
      g_malloc0_n ((gsize) rect->width * rect->height, sizeof *numbers);
  gint *columns = g_malloc0_n (rect->width, sizeof *columns);

  for (gint x = 0; x < rect->width; x++)
    columns[x] = to_page (rect->x + x, scale, page->width);
  for (gint y = 0; y < rect->height; y++)
    {
      const SfColorRun *run = &g_array_index (
          frame->maps[map], SfColorRun,
          fill_runs_find (frame->maps[map],
                          (SfPoint){ columns[0], to_page (rect->y + y, scale,
                                                          page->height) }));

      for (gint x = 0; x < rect->width; x++)
        {
          while (run->end <= columns[x])
            run++;
          numbers[(gsize) y * rect->width + x] = run->color;
        }
    }
  g_free (columns);
  return numbers;
}

static guint32
number_at (const FillFlatsFrame *frame, FillMap map, SfPoint point)
{
  return fill_runs_at (frame->maps[map], point);
}

guint32
fill_flats_frame_get_rgb (const FillFlatsFrame *frame, SfPoint point)
{
  return fill_rgb_from_label (number_at (frame, FILL_MAP_COLORS, point));
}

gboolean
fill_flats_frame_is_same_region (const FillFlatsFrame *frame, SfPoint a,
                                 SfPoint b)
{
  return number_at (frame, FILL_MAP_COLORS, a)
             == number_at (frame, FILL_MAP_COLORS, b)
         && number_at (frame, FILL_MAP_REGIONS, a)
                == number_at (frame, FILL_MAP_REGIONS, b);
}

/* As the layers will be: under lines on transparency, or else over them in
 * Multiply or Screen mode. */
static inline void
blend (const SfPaper *paper, guint8 *line, const guint8 *flat)
{
  if (paper->is_clear && line[3] == 0)
    memcpy (line, flat, 4);
  else if (paper->is_clear)
    {
      gdouble amount = 1 - line[3] / 255.0;

      line[3] = 255;
      fill_pixel_fade (line, flat, amount);
    }
  else
    for (gint i = 0, flip = paper->is_dark ? 255 : 0; i < 3; i++)
      line[i] = (line[i] ^ flip) * (flat[i] ^ flip) / 255 ^ flip;
}

static void
draw_flats (const FillFlatsFrame *frame, const SfPaper *paper, guint8 *pixels,
            const guint32 *colors, const GeglRectangle *rect, gdouble scale)
{
  gsize count = (gsize) rect->width * rect->height;
  g_autofree guint8 *over_black =
                        fill_copy_get_colors (frame->shading[0], rect, scale),
                    *over_white =
                        fill_copy_get_colors (frame->shading[1], rect, scale);
  g_autoptr (GHashTable) narrowed = g_hash_table_new (NULL, NULL);
  guint8 flat[4] = { 0 };

  for (gsize i = 0; i < count; i++)
    {
      if (i == 0 || colors[i] != colors[i - 1])
        {
          gpointer key = GUINT_TO_POINTER (colors[i]), rgb;

          if (!g_hash_table_lookup_extended (narrowed, key, NULL, &rgb))
            {
              rgb = GUINT_TO_POINTER (fill_rgb_narrow (
                  fill_rgb_from_label (colors[i]), frame->narrow_format));
              g_hash_table_insert (narrowed, key, rgb);
            }
          fill_rgb_to_bytes (GPOINTER_TO_UINT (rgb), flat);
        }
      if (frame->hides_lines)
        {
          memcpy (pixels + 4 * i, flat, 3);
          pixels[4 * i + 3] = colors[i] & 255;
        }
      else if (flat[3])
        {
          guint8 tinted[4], shaded[4];

          memcpy (tinted, pixels + 4 * i, 4);
          memcpy (shaded, flat, 4);
          if (over_black && over_white[4 * i + 3])
            fill_shading_apply (shaded, over_black + 4 * i, over_white + 4 * i);
          blend (paper, tinted, shaded);
          if ((colors[i] & 255) == 255)
            memcpy (pixels + 4 * i, tinted, 4);
          else
            fill_pixel_fade (pixels + 4 * i, tinted, (colors[i] & 255) / 255.0);
        }
    }
}

static void
stripe_doubts (const FillFlatsFrame *frame, guint8 *pixels,
               const GeglRectangle *rect, gdouble scale)
{
  static const guint8 stripes[2][4] = { { 0, 0, 0, 255 },
                                        { 255, 255, 255, 255 } };
  guint32 *ranks = sample (frame, FILL_MAP_DOUBTS, rect, scale);
  gsize i = 0;

  for (gint y = rect->y; y < rect->y + rect->height; y++)
    for (gint x = rect->x; x < rect->x + rect->width; x++, i++)
      if (ranks[i] != SF_NO_COLOR && (x + y) % STRIPE < 4)
        fill_pixel_fade (pixels + 4 * i, stripes[(x + y) % STRIPE / 2], 0.5);
  g_free (ranks);
}

static void
outline_region (const FillFlatsFrame *frame, guint8 *pixels,
                const guint32 *colors, const GeglRectangle *rect, gdouble scale)
{
  gsize count = (gsize) rect->width * rect->height;
  guint32 *regions = sample (frame, FILL_MAP_REGIONS, rect, scale);
  guint8 *coverage = g_malloc_n (count, 1);
  guint32 color = number_at (frame, FILL_MAP_COLORS, frame->pointer),
          region = number_at (frame, FILL_MAP_REGIONS, frame->pointer);

  for (gsize i = 0; i < count; i++)
    coverage[i] = colors[i] == color && regions[i] == region ? 255 : 0;
  fill_mark_outline (pixels, coverage, rect);
  g_free (coverage);
  g_free (regions);
}

static void
draw_frame_before (const FillFlatsFrame *frame, guint8 *pixels,
                   const GeglRectangle *rect, gdouble scale)
{
  static const guint8 blue[4] = { 0, 90, 255, 255 };
  g_autofree guint8 *lines = fill_copy_get_colors (frame->before, rect, scale);
  gint flip = frame->paper.is_dark && !frame->paper.is_clear ? 0 : 255;

  for (gsize i = 0; i < (gsize) rect->width * rect->height; i++)
    {
      const guint8 *line = lines + 4 * i;
      gint ink =
          frame->paper.is_clear
              ? 255
              : MAX (line[0] ^ flip, MAX (line[1] ^ flip, line[2] ^ flip));

      fill_pixel_lay_over (pixels + 4 * i, blue,
                           ONION_SKIN * ink * line[3] / 255 / 255);
    }
}

guint8 *
fill_flats_frame_draw (const FillFlatsFrame *frame, const GeglRectangle *rect,
                       gdouble scale)
{
  /* Trace lines are guides, like walls. */
  gboolean is_lifted =
      frame->lifted && !(frame->has_traces && frame->shows_hints);
  guint8 *pixels =
      frame->lines ? fill_copy_get_colors (
          is_lifted ? frame->lifted : frame->lines, rect, scale)
                   : g_malloc0_n ((gsize) rect->width * rect->height, 4);

  if (!frame->maps[FILL_MAP_COLORS])
    return pixels;

  guint32 *colors = sample (frame, FILL_MAP_COLORS, rect, scale);
  g_autofree guint8 *selection =
      fill_copy_get_coverage (frame->selection, rect, scale);

  draw_flats (frame, is_lifted ? &(SfPaper){ .is_clear = TRUE } : &frame->paper,
              pixels, colors, rect, scale);
  if (frame->before)
    draw_frame_before (frame, pixels, rect, scale);
  if (frame->shows_doubts)
    stripe_doubts (frame, pixels, rect, scale);
  if (selection)
    fill_mark_outline (pixels, selection, rect);
  if (frame->has_pointer)
    outline_region (frame, pixels, colors, rect, scale);
  g_free (colors);
  return pixels;
}
