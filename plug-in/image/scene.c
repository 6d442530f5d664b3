#include "scene.h"

#include "host/errors.h"

static gboolean
is_drawable (FillItem item)
{
  return gimp_item_is_valid (item) && gimp_item_is_drawable (item);
}

gboolean
fill_scene_init (FillScene *scene, FillImage image, FillItem drawable,
                 FillItem reference, GError **error)
{
  GeglRectangle selected;

  *scene = (FillScene){ .image = image,
                        .drawable = drawable,
                        .reference = reference };
  if (!gimp_image_is_valid (image))
    return FILL_INVALID (error, _ ("image: %d is not an open image"),
                         gimp_image_get_id (image));
  if (!is_drawable (drawable) || gimp_item_get_image (drawable) != image)
    return FILL_INVALID (
        error, _ ("drawable: %d is not a layer, mask or channel of this image"),
        gimp_item_get_id (drawable));
  if (reference != FILL_NONE && !is_drawable (reference))
    return FILL_INVALID (error,
                         _ ("reference-drawable: %d is not a layer, mask or "
                            "channel; use -1 for none"),
                         gimp_item_get_id (reference));

  /* Only the error matters: no procedure asks whether an item is attached. */
  gimp_drawable_mask_intersect (drawable, &selected.x, &selected.y,
                                &selected.width, &selected.height);
  if (fill_host_call_failed ())
    return FILL_INVALID (error, "drawable: %s", fill_host_get_error ());

  scene->extent = (GeglRectangle){ 0, 0, gimp_drawable_get_width (drawable),
                                   gimp_drawable_get_height (drawable) };
  gimp_drawable_get_offsets (drawable, &scene->offset_x, &scene->offset_y);
  return TRUE;
}

void
fill_scene_clear (FillScene *scene)
{
  if (scene->merged)
    gimp_image_delete (gimp_item_get_image (scene->merged));
  scene->merged = 0;
}

gboolean
fill_scene_refresh (FillScene *scene, GError **error)
{
  gboolean ends_at_canvas = scene->ends_at_canvas;

  fill_scene_clear (scene);

  gboolean done = fill_scene_init (scene, scene->image, scene->drawable,
                                   scene->reference, error);

  scene->ends_at_canvas = ends_at_canvas;
  return done;
}

FillItem
fill_scene_get_layer (const FillScene *scene)
{
  FillItem item = gimp_item_is_layer_mask (scene->drawable)
                      ? gimp_layer_from_mask (scene->drawable)
                      : scene->drawable;

  return gimp_item_is_layer (item) && !gimp_layer_is_floating_sel (item)
             ? item
             : FILL_NONE;
}

gboolean
fill_scene_has_selection (const FillScene *scene)
{
  return !gimp_item_is_selection (scene->drawable)
         && !gimp_selection_is_empty (scene->image);
}

GeglBuffer *
fill_scene_get_aligned (const FillScene *scene, FillItem drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  gint x, y;

  gimp_drawable_get_offsets (drawable, &x, &y);
  x -= scene->offset_x;
  y -= scene->offset_y;
  return g_object_new (GEGL_TYPE_BUFFER, "source", buffer, "shift-x", -x,
                       "shift-y", -y, "x", x, "y", y, "width",
                       gegl_buffer_get_width (buffer), "height",
                       gegl_buffer_get_height (buffer), NULL);
}

FillImage
fill_image_new_like (FillImage like)
{
  FillImage image = gimp_image_new_with_precision (
      1, 1, gimp_image_get_base_type (like) == GIMP_GRAY ? GIMP_GRAY : GIMP_RGB,
      gimp_image_get_precision (like));
  GimpColorProfile *profile = gimp_image_get_effective_color_profile (like);

  gimp_image_undo_disable (image);
  gimp_image_set_color_profile (image, profile);
  g_object_unref (profile);
  return image;
}

static FillItem
get_merged (FillScene *scene)
{
  if (!scene->merged)
    {
      FillImage image = fill_image_new_like (scene->image);

      scene->merged =
          gimp_layer_new_from_visible (scene->image, image, "merged");
      gimp_image_insert_layer (image, scene->merged, FILL_NONE, 0);
    }
  return scene->merged;
}

/* Asking for the position of an item that was removed is an error. */
gboolean
fill_item_is_in_stack (FillItem item)
{
  return item != FILL_NONE && gimp_item_is_valid (item)
         && gimp_image_get_item_position (gimp_item_get_image (item), item) >= 0
         && !fill_host_call_failed ();
}

FillItem
fill_layer_new (FillImage image, const gchar *name, gint width, gint height,
                gboolean has_alpha)
{
  static const GimpImageType types[][2] = {
    [GIMP_RGB] = { GIMP_RGB_IMAGE, GIMP_RGBA_IMAGE },
    [GIMP_GRAY] = { GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE },
    [GIMP_INDEXED] = { GIMP_INDEXED_IMAGE, GIMP_INDEXEDA_IMAGE },
  };

  return gimp_layer_new (image, name, width, height,
                         types[gimp_image_get_base_type (image)][has_alpha],
                         100, gimp_image_get_default_new_layer_mode (image));
}

const Babl *
fill_image_get_layer_format (FillImage image)
{
  FillItem sample = fill_layer_new (image, "format", 1, 1, TRUE);
  const Babl *format = gimp_drawable_get_format (sample);

  gimp_item_delete (sample);
  return format;
}

FillItem
fill_scene_get_lines (FillScene *scene, gboolean sample_merged)
{
  return sample_merged                   ? get_merged (scene)
         : scene->reference != FILL_NONE ? scene->reference
                                         : scene->drawable;
}

GeglBuffer *
fill_scene_get_selection (const FillScene *scene)
{
  return fill_scene_get_aligned (scene,
                                 gimp_image_get_selection (scene->image));
}
