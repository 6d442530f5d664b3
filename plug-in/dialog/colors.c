#include "colors.h"

#include "image/scene.h"

guint32
fill_rgb_from_bytes (const guint8 *rgba)
{
  return rgba[3] ? (guint32) (rgba[0] << 16 | rgba[1] << 8 | rgba[2])
                 : SF_NO_RGB;
}

void
fill_rgb_to_bytes (guint32 rgb, guint8 *rgba)
{
  for (gint i = 0; i < 3; i++)
    rgba[i] = rgb >> 8 * (2 - i) & 255;
  rgba[3] = rgb == SF_NO_RGB ? 0 : 255;
}

guint32
fill_rgb_from_color (GeglColor *color)
{
  guint8 rgba[4];

  gegl_color_get_pixel (color, FILL_RGB_FORMAT, rgba);
  return fill_rgb_from_bytes (rgba);
}

gchar *
fill_rgb_to_text (guint32 rgb)
{
  return rgb == SF_NO_RGB ? g_strdup ("none") : g_strdup_printf ("#%06x", rgb);
}

GeglColor *
fill_rgb_to_color (guint32 rgb)
{
  GeglColor *color = g_object_new (GEGL_TYPE_COLOR, NULL);
  guint8 rgba[4];

  fill_rgb_to_bytes (rgb, rgba);
  gegl_color_set_pixel (color, FILL_RGB_FORMAT, rgba);
  return color;
}

void
fill_rgb_set (gpointer object, const gchar *name, guint32 rgb)
{
  GeglColor *color = fill_rgb_to_color (rgb);

  g_object_set (object, name, color, NULL);
  g_object_unref (color);
}

const Babl *
fill_image_get_narrow_format (FillImage image)
{
  return gimp_image_get_base_type (image) == GIMP_RGB
             ? NULL
             : fill_image_get_layer_format (image);
}

guint32
fill_rgb_narrow (guint32 rgb, const Babl *format)
{
  guint8 rgba[4];
  gdouble pixel[4];

  if (!format)
    return rgb;
  fill_rgb_to_bytes (rgb, rgba);
  babl_process (babl_fish (FILL_RGB_FORMAT, format), rgba, pixel, 1);
  babl_process (babl_fish (format, FILL_RGB_FORMAT), pixel, rgba, 1);
  return fill_rgb_from_bytes (rgba);
}
