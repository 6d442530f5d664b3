#include "display.h"

#include "colors.h"

/* A process has one dialog, and ends with it. */
static GimpColorConfig *config;
static GimpColorTransform *from_srgb; /* NULL if nothing changes */

void
fill_display_init (GtkWidget *window)
{
  GimpColorProfile *srgb = gimp_color_profile_new_rgb_srgb ();

  config = gimp_get_color_configuration ();
  from_srgb =
      fill_toolkit_get_transform (window, config, srgb, FILL_RGB_FORMAT);
  g_object_unref (srgb);
}

GimpColorConfig *
fill_display_get_config (void)
{
  return config;
}

guint32
fill_display_convert (guint32 rgb)
{
  guint8 rgba[4];

  fill_rgb_to_bytes (rgb, rgba);
  if (from_srgb)
    gimp_color_transform_process_pixels (from_srgb, FILL_RGB_FORMAT, rgba,
                                         FILL_RGB_FORMAT, rgba, 1);
  return fill_rgb_from_bytes (rgba);
}
