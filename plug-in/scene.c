#include "scene.h"

#include "errors.h"

static gboolean
is_drawable (gint32 item)
{
  return gimp_item_is_valid (item) && gimp_item_is_drawable (item);
}

gboolean
fill_scene_init (FillScene *scene, gint32 image, gint32 drawable,
                 gint32 reference, GError **error)
{
  GeglRectangle selected;

  *scene = (FillScene){ .image = image,
                        .drawable = drawable,
                        .reference = reference };
  if (!gimp_image_is_valid (image))
    return FILL_INVALID (error, _ ("image: %d is not an open image"), image);
  if (!is_drawable (drawable) || gimp_item_get_image (drawable) != image)
    return FILL_INVALID (
        error, _ ("drawable: %d is not a layer, mask or channel of this image"),
        drawable);
  if (reference != FILL_NO_DRAWABLE && !is_drawable (reference))
    return FILL_INVALID (error,
                         _ ("reference-drawable: %d is not a layer, mask or "
                            "channel; use -1 for none"),
                         reference);

  /* Only the error matters: no procedure asks whether an item is attached. */
  gimp_drawable_mask_intersect (drawable, &selected.x, &selected.y,
                                &selected.width, &selected.height);
  if (gimp_get_pdb_status () != GIMP_PDB_SUCCESS)
    return FILL_INVALID (error, "drawable: %s", gimp_get_pdb_error ());

  scene->extent = (GeglRectangle){ 0, 0, gimp_drawable_width (drawable),
                                   gimp_drawable_height (drawable) };
  gimp_drawable_offsets (drawable, &scene->offset_x, &scene->offset_y);
  return TRUE;
}

void
fill_scene_clear (FillScene *scene)
{
  if (scene->merged)
    gimp_item_delete (scene->merged);
  scene->merged = 0;
}

static gboolean
check_paintable (gint32 drawable, gboolean erases, GError **error)
{
  g_autofree gchar *name = gimp_item_get_name (drawable);

  if (gimp_item_is_group (drawable))
    return FILL_FAILED (error,
                        _ ("\"%s\" is a layer group, which has no pixels of "
                           "its own; choose a layer in it"),
                        name);
  for (gint32 item = drawable; item != -1; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item))
      return FILL_FAILED (error, _ ("The pixels of \"%s\" are locked"), name);
  if (erases && !gimp_item_is_layer (drawable))
    return FILL_FAILED (
        error, _ ("mode=erase needs a layer, and \"%s\" cannot be transparent"),
        name);
  if (erases && gimp_drawable_has_alpha (drawable)
      && gimp_layer_get_lock_alpha (drawable))
    return FILL_FAILED (error,
                        _ ("mode=erase cannot work while the alpha channel of "
                           "\"%s\" is locked"),
                        name);
  return TRUE;
}

gboolean
fill_scene_check (const FillScene *scene, const FillOptions *options,
                  GError **error)
{
  gboolean erases = options->settings.mode == SPANFILL_MODE_ERASE;

  if (options->sample_merged && scene->reference != FILL_NO_DRAWABLE)
    return FILL_INVALID (
        error,
        _ ("Use either sample-merged or a reference drawable, not both"));
  if (erases && options->target == FILL_TARGET_NEW_LAYER)
    return FILL_INVALID (error, _ ("mode=erase does not work with "
                                   "target=new-layer, which starts empty"));
  return options->target != FILL_TARGET_DRAWABLE
         || check_paintable (scene->drawable, erases, error);
}

gboolean
fill_scene_has_selection (const FillScene *scene)
{
  return !gimp_item_is_selection (scene->drawable)
         && !gimp_selection_is_empty (scene->image);
}

static GeglBuffer *
get_aligned_buffer (const FillScene *scene, gint32 drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  gint x, y;

  gimp_drawable_offsets (drawable, &x, &y);
  x -= scene->offset_x;
  y -= scene->offset_y;
  return g_object_new (GEGL_TYPE_BUFFER, "source", buffer, "shift-x", -x,
                       "shift-y", -y, "x", x, "y", y, "width",
                       gegl_buffer_get_width (buffer), "height",
                       gegl_buffer_get_height (buffer), NULL);
}

/* GIMP paints the pattern on a scratch layer for us. Asked for its pixels, it
 * would give the indices of one copied from an indexed image. */
static GeglBuffer *
get_pattern (const FillScene *scene)
{
  g_autofree gchar *name = gimp_context_get_pattern ();
  GimpColorProfile *profile = gimp_image_get_color_profile (scene->image);
  gint width = 1, height = 1, size;

  gimp_pattern_get_info (name, &width, &height, &size);

  /* Floats, for the reason in converter.h. */
  gboolean is_linear = gimp_image_get_precision (scene->image) % 100 == 0;
  gint32 image = gimp_image_new_with_precision (
      width, height, GIMP_RGB,
      is_linear ? GIMP_PRECISION_FLOAT_LINEAR : GIMP_PRECISION_FLOAT_GAMMA);
  gint32 layer = gimp_layer_new (image, "pattern", width, height,
                                 GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);

  if (profile && gimp_color_profile_is_rgb (profile))
    gimp_image_set_color_profile (image, profile);
  g_clear_object (&profile);
  gimp_image_insert_layer (image, layer, -1, 0);
  gimp_drawable_fill (layer, GIMP_FILL_PATTERN);

  GeglBuffer *remote = gimp_drawable_get_buffer (layer),
             *pattern = gegl_buffer_dup (remote);

  g_object_unref (remote);
  gimp_image_delete (image);
  return pattern;
}

gboolean
fill_scene_uses_pad (const FillScene *scene, const FillOptions *options,
                     SpanfillPad pad)
{
  switch (pad)
    {
    case SPANFILL_PAD_REFERENCE:
      return options->sample_merged || scene->reference != FILL_NO_DRAWABLE;
    case SPANFILL_PAD_PATTERN:
      return options->source == FILL_SOURCE_PATTERN
             && fill_options_uses_source (options);
    case SPANFILL_PAD_WALL:
      return options->selection == FILL_SELECTION_WALL
             && fill_scene_has_selection (scene);
    default:
      return TRUE;
    }
}

GeglBuffer *
fill_scene_get_pad (FillScene *scene, const FillOptions *options,
                    SpanfillPad pad)
{
  switch (pad)
    {
    case SPANFILL_PAD_REFERENCE:
      if (options->sample_merged && !scene->merged)
        scene->merged =
            gimp_layer_new_from_visible (scene->image, scene->image, "merged");
      return get_aligned_buffer (
          scene, options->sample_merged ? scene->merged : scene->reference);
    case SPANFILL_PAD_PATTERN:
      return get_pattern (scene);
    case SPANFILL_PAD_WALL:
      return get_aligned_buffer (scene,
                                 gimp_image_get_selection (scene->image));
    default:
      return gimp_drawable_get_buffer (scene->drawable);
    }
}

GeglColor *
fill_color_from_gimp (const GimpRGB *rgb)
{
  GeglColor *color = g_object_new (GEGL_TYPE_COLOR, NULL);

  gegl_color_set_pixel (color, babl_format ("R'G'B'A double"), rgb);
  return color;
}

void
fill_options_set_color (FillOptions *options, const GimpRGB *rgb)
{
  GeglColor *color = fill_color_from_gimp (rgb);

  g_object_set (options, "color", color, NULL);
  g_object_unref (color);
}

gboolean
fill_source_get_color (FillSource source, GimpRGB *rgb)
{
  gboolean found = source == FILL_SOURCE_FOREGROUND
                       ? gimp_context_get_foreground (rgb)
                       : source == FILL_SOURCE_BACKGROUND
                             && gimp_context_get_background (rgb);

  rgb->a = 1;
  return found;
}

/* GIMP 2.10 labels every layer's pixels as sRGB, and keeps the profile apart.
 * Its own tools convert a colour to that profile before they paint. */
static void
convert_to_profile (GeglColor **color, GimpColorProfile *profile)
{
  const Babl *from = babl_format ("R'G'B'A float");
  const Babl *to = gimp_color_profile_is_linear (profile)
                       ? babl_format ("RGBA float")
                       : from;
  GimpColorProfile *srgb = gimp_color_profile_new_rgb_srgb ();
  GimpColorTransform *transform = gimp_color_transform_new (
      srgb, from, profile, to, GIMP_COLOR_RENDERING_INTENT_PERCEPTUAL,
      GIMP_COLOR_TRANSFORM_FLAGS_NOOPTIMIZE
          | GIMP_COLOR_TRANSFORM_FLAGS_BLACK_POINT_COMPENSATION);
  _Alignas(16) gfloat before[4], after[4];

  g_object_unref (srgb);
  if (!transform)
    return;
  gegl_color_get_pixel (*color, from, before);
  after[3] = before[3];
  gimp_color_transform_process_pixels (transform, from, before, to, after, 1);
  g_object_unref (transform);
  g_object_unref (*color);
  *color = g_object_new (GEGL_TYPE_COLOR, NULL);
  gegl_color_set_pixel (*color, to, after);
}

FillOptions *
fill_scene_resolve_colors (const FillScene *scene, FillOptions *options)
{
  FillOptions *resolved = fill_options_new ();
  GimpColorProfile *profile = gimp_image_get_color_profile (scene->image);
  GimpRGB rgb;

  fill_options_copy (options, G_OBJECT (resolved));
  if (fill_source_get_color (options->source, &rgb))
    fill_options_set_color (resolved, &rgb);
  if (profile && gimp_color_profile_is_rgb (profile)
      && gimp_item_is_layer (scene->drawable))
    {
      convert_to_profile (&resolved->settings.color, profile);
      convert_to_profile (&resolved->settings.boundary_color, profile);
    }
  g_clear_object (&profile);
  return resolved;
}
