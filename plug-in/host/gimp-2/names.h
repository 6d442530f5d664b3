/* GIMP 3's names for what GIMP 2.10 has under others. */
#pragma once

typedef gint32 FillImage;
typedef gint32 FillItem;

#define FILL_NONE (-1)
#define FILL_LAYER_SPACE_ENCODED GIMP_LAYER_COLOR_SPACE_RGB_PERCEPTUAL

/* How Script-Fu passes one drawable, for the procedures' help. */
#define FILL_EXAMPLE_DRAWABLE "layer"

#define gimp_drawable_get_height gimp_drawable_height
#define gimp_drawable_get_offsets gimp_drawable_offsets
#define gimp_drawable_get_width gimp_drawable_width
#define gimp_image_get_base_type gimp_image_base_type
#define gimp_image_get_height gimp_image_height
#define gimp_image_get_id(image) (image)
#define gimp_image_get_width gimp_image_width
#define gimp_image_insert_path gimp_image_insert_vectors
#define gimp_image_remove_path gimp_image_remove_vectors
#define gimp_item_get_by_id(id) (gimp_item_is_valid (id) ? (id) : FILL_NONE)
#define gimp_item_get_id(item) (item)
#define gimp_path_new gimp_vectors_new
#define gimp_path_stroke_new_from_points gimp_vectors_stroke_new_from_points
#define GIMP_PATH_STROKE_TYPE_BEZIER GIMP_VECTORS_STROKE_TYPE_BEZIER

static inline FillItem
gimp_group_layer_new (FillImage image, const gchar *name)
{
  FillItem group = gimp_layer_group_new (image);

  gimp_item_set_name (group, name);
  return group;
}
