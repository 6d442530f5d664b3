#include "frame.h"

static const guint8 highlight[4] = { 0, 140, 255, 255 };
#define HIGHLIGHT_STRENGTH 0.55

#define TRANSFORM_KEY "spanfill-to-srgb"

void
fill_frame_set_transform (GeglBuffer *buffer, GimpColorTransform *to_srgb)
{
  if (to_srgb)
    g_object_set_data_full (G_OBJECT (buffer), TRANSFORM_KEY, to_srgb,
                            g_object_unref);
}

GimpColorTransform *
fill_frame_dup_transform (GeglBuffer *buffer)
{
  gpointer to_srgb = g_object_get_data (G_OBJECT (buffer), TRANSFORM_KEY);

  return to_srgb ? g_object_ref (to_srgb) : NULL;
}

void
fill_frame_clear (FillFrame *frame)
{
  g_clear_object (&frame->before);
  g_clear_object (&frame->after);
  g_clear_object (&frame->mask);
  g_clear_object (&frame->reference);
  g_clear_object (&frame->selection);
}

static guint8 *
get_scaled (GeglBuffer *buffer, const gchar *format, const GeglRectangle *rect,
            gdouble scale)
{
  if (!buffer)
    return NULL;

  guint8 *pixels =
      g_malloc_n ((gsize) rect->width * rect->height,
                  babl_format_get_bytes_per_pixel (babl_format (format)));
  /* Palette indices cannot be averaged. */
  gboolean nearest =
      scale >= 1 || babl_format_is_palette (gegl_buffer_get_format (buffer));

  gegl_buffer_get (
      buffer, rect, scale, babl_format (format), pixels, GEGL_AUTO_ROWSTRIDE,
      nearest ? GEGL_BUFFER_FILTER_NEAREST : GEGL_BUFFER_FILTER_AUTO);
  return pixels;
}

static guint8 *
get_colors (GeglBuffer *buffer, const GeglRectangle *rect, gdouble scale)
{
  GimpColorTransform *to_srgb =
      buffer ? g_object_get_data (G_OBJECT (buffer), TRANSFORM_KEY) : NULL;

  if (!to_srgb)
    return get_scaled (buffer, "R'G'B'A u8", rect, scale);

  gsize count = (gsize) rect->width * rect->height;
  g_autofree guint8 *deep = get_scaled (buffer, "RGBA float", rect, scale);
  guint8 *pixels = g_malloc_n (count, 4);

  gimp_color_transform_process_pixels (to_srgb, babl_format ("RGBA float"),
                                       deep, babl_format ("R'G'B'A u8"), pixels,
                                       count);
  return pixels;
}

/* Moves a pixel part of the way to another. */
static void
fade_to (guint8 *pixel, const guint8 *other, gdouble amount)
{
  gdouble ours = pixel[3] * (1 - amount), theirs = other[3] * amount;

  for (gint i = 0; i < 3 && ours + theirs > 0; i++)
    pixel[i] = (guint8) ((pixel[i] * ours + other[i] * theirs) / (ours + theirs)
                         + 0.5);
  pixel[3] = (guint8) (ours + theirs + 0.5);
}

/* Keeps the darker of two pixels, so that lines show above or below. */
static void
show_lines (guint8 *pixel, const guint8 *line, gdouble amount)
{
  guint8 darker[4] = { 0, 0, 0, MAX (pixel[3], line[3]) };

  if (line[3] == 0)
    return;
  for (gint i = 0; i < 3; i++)
    darker[i] = 255
                - MAX ((255 - pixel[i]) * pixel[3], (255 - line[i]) * line[3])
                      / darker[3];
  fade_to (pixel, darker, amount);
}

guint8 *
fill_frame_draw (const FillFrame *frame, const GeglRectangle *rect,
                 gdouble scale)
{
  guint8 *pixels =
      get_colors (frame->after ? frame->after : frame->before, rect, scale);
  g_autofree guint8 *before = frame->selection || frame->keeps_alpha
                                  ? get_colors (frame->before, rect, scale)
                                  : NULL;
  g_autofree guint8 *selection =
      get_scaled (frame->selection, "Y u8", rect, scale);
  g_autofree guint8 *reference = get_colors (frame->reference, rect, scale);
  g_autofree guint8 *mask = get_scaled (frame->mask, "Y u8", rect, scale);

  for (gsize i = 0; i < (gsize) rect->width * rect->height; i++)
    {
      guint8 *pixel = pixels + 4 * i;
      gdouble selected = selection ? selection[i] / 255.0 : 1,
              covered = mask ? selected * mask[i] / 255 : 0;

      if (before && selected < 1)
        fade_to (pixel, before + 4 * i, 1 - selected);
      if (before && frame->keeps_alpha)
        pixel[3] = before[4 * i + 3];
      if (reference)
        show_lines (pixel, reference + 4 * i, frame->after ? 1 - covered : 1);
      if (!frame->after && covered > 0)
        fade_to (pixel, highlight, HIGHLIGHT_STRENGTH * covered);
    }
  return pixels;
}

void
fill_frame_prepare (const FillFrame *frame)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (frame->before);
  gdouble scale = 256.0 / MAX (extent->width, extent->height);

  if (scale < 0.5)
    g_free (fill_frame_draw (
        frame,
        GEGL_RECTANGLE (0, 0, (gint) (extent->width * scale) + 1,
                        (gint) (extent->height * scale) + 1),
        scale));
}
