#pragma once

#include "host/host.h"

static inline GeglColor *
fill_color_from_rgb (const GimpRGB *rgb)
{
  GeglColor *color = g_object_new (GEGL_TYPE_COLOR, NULL);

  gegl_color_set_pixel (color, babl_format ("R'G'B'A double"), rgb);
  return color;
}

static inline GimpRGB
fill_color_to_rgb (GeglColor *color)
{
  GimpRGB rgb;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), &rgb);
  return rgb;
}
