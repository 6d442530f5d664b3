#include "copy.h"

#include "image/read.h"

#define TRANSFORM_KEY "spanfill-to-srgb"

void
fill_copy_use_profile (GeglBuffer *copy, FillItem drawable)
{
  GimpColorTransform *to_srgb =
      drawable != FILL_NONE && gimp_item_is_layer (drawable)
          ? fill_host_get_display_transform (gimp_item_get_image (drawable))
          : NULL;

  if (to_srgb)
    g_object_set_data_full (G_OBJECT (copy), TRANSFORM_KEY, to_srgb,
                            g_object_unref);
}

void
fill_copy_share_profile (GeglBuffer *buffer, GeglBuffer *like)
{
  gpointer to_srgb = g_object_get_data (G_OBJECT (like), TRANSFORM_KEY);

  if (to_srgb)
    g_object_set_data_full (G_OBJECT (buffer), TRANSFORM_KEY,
                            g_object_ref (to_srgb), g_object_unref);
}

static guint8 *
get_scaled (GeglBuffer *buffer, const gchar *format, const GeglRectangle *rect,
            gdouble scale)
{
  if (!buffer)
    return NULL;

  /* Palette indices cannot be averaged. */
  gboolean nearest =
      scale == 1 || scale >= 2
      || babl_format_is_palette (gegl_buffer_get_format (buffer));

  return fill_read_pixels (buffer, rect, scale, format,
                           nearest ? GEGL_BUFFER_FILTER_NEAREST
                                   : GEGL_BUFFER_FILTER_AUTO);
}

guint8 *
fill_copy_get_colors (GeglBuffer *buffer, const GeglRectangle *rect,
                      gdouble scale)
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

guint8 *
fill_copy_get_coverage (GeglBuffer *buffer, const GeglRectangle *rect,
                        gdouble scale)
{
  return get_scaled (buffer, "Y u8", rect, scale);
}

void
fill_copy_prepare (GeglBuffer *buffer)
{
  if (!buffer)
    return;

  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  gdouble scale = 256.0 / MAX (extent->width, extent->height);

  if (scale < 0.5)
    g_free (fill_copy_get_colors (
        buffer,
        GEGL_RECTANGLE (0, 0, (gint) (extent->width * scale) + 1,
                        (gint) (extent->height * scale) + 1),
        scale));
}
