/* GIMP 2.10 labels every layer's pixels as sRGB, and keeps the image's profile
 * apart. */
#include "colors.h"

/* What a profile makes of a number depends on the format that holds it. */
static const Babl *
get_layer_format (FillImage image)
{
  static const gchar *const types[] = {
    [GIMP_COMPONENT_TYPE_U8 / 100] = "u8",
    [GIMP_COMPONENT_TYPE_U16 / 100] = "u16",
    [GIMP_COMPONENT_TYPE_U32 / 100] = "u32",
    [GIMP_COMPONENT_TYPE_HALF / 100] = "half",
    [GIMP_COMPONENT_TYPE_FLOAT / 100] = "float",
    [GIMP_COMPONENT_TYPE_DOUBLE / 100] = "double",
  };
  static const gchar *const models[2][2] = { { "R'G'B'A", "RGBA" },
                                             { "Y'A", "YA" } };
  GimpPrecision precision = gimp_image_get_precision (image);
  g_autofree gchar *name = g_strjoin (
      " ",
      models[gimp_image_base_type (image) == GIMP_GRAY][precision % 100 == 0],
      types[precision / 100], NULL);

  return babl_format (name);
}

/* GIMP converts straight to the palette, which has it ignore some profiles. */
static const Babl *
get_painted_format (FillImage image)
{
  gint count = 0;
  g_autofree gint *layers = gimp_image_base_type (image) == GIMP_INDEXED
                                ? gimp_image_get_layers (image, &count)
                                : NULL;

  for (gint i = 0; i < count; i++)
    if (gimp_drawable_is_indexed (layers[i]))
      return gimp_drawable_get_format (layers[i]);
  return get_layer_format (image);
}

/* With the intent and flags that GIMP gives its own. */
static GimpColorTransform *
make_transform (FillImage image, const Babl *srgb_format, gboolean from_srgb)
{
  GimpColorProfile *assigned = gimp_image_get_color_profile (image);

  if (!assigned)
    return NULL;
  g_object_unref (assigned);

  /* The assigned one is not in effect while colour management is off. */
  GimpColorProfile *profiles[2] = { gimp_color_profile_new_rgb_srgb (),
                                    gimp_image_get_effective_color_profile (
                                        image) };
  const Babl *formats[2] = { srgb_format, from_srgb
                                              ? get_painted_format (image)
                                              : get_layer_format (image) };
  GimpColorTransform *transform = gimp_color_transform_new (
      profiles[!from_srgb], formats[!from_srgb], profiles[from_srgb],
      formats[from_srgb], GIMP_COLOR_RENDERING_INTENT_PERCEPTUAL,
      GIMP_COLOR_TRANSFORM_FLAGS_NOOPTIMIZE
          | GIMP_COLOR_TRANSFORM_FLAGS_BLACK_POINT_COMPENSATION);

  g_object_unref (profiles[0]);
  g_object_unref (profiles[1]);
  return transform;
}

void
fill_host_convert_color (FillImage image, GeglColor **color)
{
  const Babl *format = babl_format ("R'G'B'A double");
  GimpColorTransform *transform = make_transform (image, format, TRUE);
  GimpRGB after;

  if (!transform)
    return;

  GimpRGB before = fill_color_to_rgb (*color);

  gimp_color_transform_process_pixels (transform, format, &before, format,
                                       &after, 1);
  after.a = before.a;
  g_object_unref (transform);
  g_object_unref (*color);
  *color = fill_color_from_rgb (&after);
}

GimpColorTransform *
fill_host_get_display_transform (FillImage image)
{
  return make_transform (image, babl_format ("R'G'B'A u8"), FALSE);
}
