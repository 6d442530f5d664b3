#include "frame.h"

#include "dialog/copy.h"
#include "dialog/marks.h"
#include "image/pixels.h"

static const guint8 highlight[4] = { 0, 140, 255, 255 };
#define HIGHLIGHT_STRENGTH 0.55

/* A mean difference that is hard to see, in 8-bit steps. */
#define FAINT 32

void
fill_frame_clear (FillFrame *frame)
{
  g_clear_object (&frame->before);
  g_clear_object (&frame->after);
  g_clear_object (&frame->mask);
  g_clear_object (&frame->reference);
  g_clear_object (&frame->selection);
  g_clear_object (&frame->layers);
  g_clear_pointer (&frame->graph, fill_graph_free);
  *frame = (FillFrame){ 0 };
}

/* Multiplies two pixels, so that lines show above or below. A merged picture
 * has the layer in it already, and then the darker of the two is kept. */
static void
show_lines (guint8 *pixel, const guint8 *line, gboolean is_merged,
            gdouble amount)
{
  guint8 darker[4] = { 0, 0, 0, MAX (pixel[3], line[3]) };

  if (line[3] == 0)
    return;
  for (gint i = 0; i < 3; i++)
    {
      gint ours = (255 - pixel[i]) * pixel[3] / darker[3],
           theirs = (255 - line[i]) * line[3] / darker[3];

      darker[i] = is_merged ? 255 - MAX (ours, theirs)
                            : (255 - ours) * (255 - theirs) / 255;
    }
  fill_pixel_fade (pixel, darker, amount);
}

static void
hide_unplayed (const FillFrame *frame, guint8 *pixels, const guint8 *before,
               const GeglRectangle *rect, gdouble scale)
{
  gdouble last = (1 - frame->unplayed) * sf_fill_get_last_order (frame->fill);
  gsize at = 0;

  for (gint y = rect->y; y < rect->y + rect->height; y++)
    for (gint x = rect->x; x < rect->x + rect->width; x++, at += 4)
      if (sf_fill_get_order (frame->fill, (gint) (x / scale),
                             (gint) (y / scale))
          > last)
        memcpy (pixels + at, before + at, 4);
}

/* Whether the paint looks like what it covers, or like what is beside it. */
static gboolean
is_faint (const guint8 *pixels, const guint8 *before, const guint8 *mask,
          gsize count)
{
  gint64 change = 0, contrast = 0;

  for (gsize i = 1; i + 2 < count; i++)
    {
      if (mask[i] & 128)
        change +=
            fill_pixel_difference (pixels + 4 * i, before + 4 * i) - FAINT;
      /* One pixel further out, to be clear of a smooth edge. */
      if ((mask[i] ^ mask[i + 1]) & 128)
        contrast +=
            MAX (fill_pixel_difference (pixels + 4 * i, pixels + 4 * (i + 1)),
                 fill_pixel_difference (pixels + 4 * (i - 1),
                                        pixels + 4 * (i + 2)))
            - FAINT;
    }
  return change < 0 || contrast < 0;
}

guint8 *
fill_frame_draw (const FillFrame *frame, const GeglRectangle *rect,
                 gdouble scale)
{
  guint8 *pixels = fill_copy_get_colors (
      frame->after ? frame->after : frame->before, rect, scale);
  g_autofree guint8 *before = fill_copy_get_colors (frame->before, rect, scale);
  g_autofree guint8 *selection =
      fill_copy_get_coverage (frame->selection, rect, scale);
  g_autofree guint8 *reference =
      fill_copy_get_colors (frame->reference, rect, scale);
  g_autofree guint8 *mask = fill_copy_get_coverage (frame->mask, rect, scale);
  g_autofree guint8 *layers = fill_copy_get_colors (frame->layers, rect, scale);

  if (frame->fill && frame->unplayed > 0)
    hide_unplayed (frame, pixels, before, rect, scale);
  for (gsize i = 0; i < (gsize) rect->width * rect->height; i++)
    {
      guint8 *pixel = pixels + 4 * i;
      gdouble selected = selection && frame->after ? selection[i] / 255.0 : 1,
              covered = mask ? selected * mask[i] / 255 : 0;

      if (selected < 1)
        fill_pixel_fade (pixel, before + 4 * i, 1 - selected);
      if (frame->keeps_alpha)
        pixel[3] = before[4 * i + 3];
      if (layers)
        fill_pixel_lay_over (pixel, layers + 4 * i, 1 - covered);
      if (reference && frame->hides_lines)
        {
          fill_pixel_lay_over (reference + 4 * i, pixel, 1);
          memcpy (pixel, reference + 4 * i, 4);
        }
      else if (reference)
        show_lines (pixel, reference + 4 * i, frame->is_merged,
                    frame->after && frame->is_merged ? 1 - covered : 1);
      if (!frame->after && covered > 0)
        fill_pixel_fade (pixel, highlight, HIGHLIGHT_STRENGTH * covered);
    }
  if (selection)
    fill_mark_outline (pixels, selection, rect);
  if (mask && frame->unplayed == 0
      && is_faint (pixels, before, mask, (gsize) rect->width * rect->height))
    fill_mark_outline (pixels, mask, rect);
  return pixels;
}

void
fill_frame_prepare (const FillFrame *frame)
{
  fill_copy_prepare (frame->after);
  fill_copy_prepare (frame->mask);
}
