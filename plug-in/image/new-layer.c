#include "new-layer.h"

#include "host/errors.h"

gboolean
fill_layer_insert (const FillScene *scene, FillItem layer, FillItem parent,
                   gint position, GError **error)
{
  gboolean is_clipped =
      fill_scene_has_selection (scene) && !gimp_item_is_group (layer);

  if (is_clipped)
    gimp_layer_add_mask (
        layer, gimp_layer_create_mask (layer, GIMP_ADD_MASK_SELECTION));
  if (!gimp_image_insert_layer (scene->image, layer, parent, position))
    return FILL_FAILED (error, "%s", fill_host_get_error ());
  if (is_clipped)
    gimp_layer_remove_mask (layer, GIMP_MASK_APPLY);
  return TRUE;
}

gboolean
fill_layer_insert_beside (const FillScene *scene, FillItem layer,
                          FillItem beside, gboolean below, GError **error)
{
  if (beside == FILL_NONE)
    return fill_layer_insert (scene, layer, FILL_NONE, 0, error);
  return fill_layer_insert (
      scene, layer, gimp_item_get_parent (beside),
      gimp_image_get_item_position (scene->image, beside) + below, error);
}
