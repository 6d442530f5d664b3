#include "checks.h"

#include "host/errors.h"
#include "host/filter.h"

/* A group's lock holds for all that is in it. */
gboolean
fill_check_unlocked (FillItem item, GError **error)
{
  for (; item != FILL_NONE; item = gimp_item_get_parent (item))
    if (gimp_item_get_lock_content (item))
      {
        g_autofree gchar *name = gimp_item_get_name (item);

        return FILL_FAILED (error, _ ("The pixels of \"%s\" are locked"), name);
      }
  return TRUE;
}

gboolean
fill_check_movable (FillItem layer, GError **error)
{
  g_autofree gchar *name = gimp_item_get_name (layer);

  return !gimp_item_get_lock_position (layer)
         || FILL_FAILED (
             error, _ ("The position and size of \"%s\" are locked"), name);
}

/* GIMP answers this only for RGB. In the other images alpha is the second
 * component, whose flag is green's once a copy is converted. */
static gboolean
is_alpha_active (FillImage image)
{
  if (gimp_image_get_base_type (image) == GIMP_RGB)
    return gimp_image_get_component_active (image, GIMP_CHANNEL_ALPHA);

  FillImage copy = gimp_image_duplicate (image);

  gimp_image_undo_disable (copy);

  g_autoptr (GArray) layers = fill_host_get_children (copy, FILL_NONE);

  for (guint i = 0; i < layers->len; i++)
    gimp_image_remove_layer (copy, g_array_index (layers, FillItem, i));
  gimp_image_convert_rgb (copy);

  gboolean is_active =
      gimp_image_get_component_active (copy, GIMP_CHANNEL_GREEN);

  gimp_image_delete (copy);
  return is_active;
}

gboolean
fill_alpha_is_frozen (const FillScene *scene)
{
  return gimp_item_is_layer (scene->drawable)
         && (gimp_layer_get_lock_alpha (scene->drawable)
             || !is_alpha_active (scene->image));
}

gboolean
fill_check_paintable (FillItem drawable, GError **error)
{
  if (gimp_item_is_group (drawable))
    {
      g_autofree gchar *name = gimp_item_get_name (drawable);

      return FILL_FAILED (error,
                          _ ("\"%s\" is a layer group, which has no pixels of "
                             "its own; choose a layer in it"),
                          name);
    }
  return fill_check_unlocked (drawable, error)
         && (!gimp_item_is_layer_mask (drawable)
             || fill_check_unlocked (gimp_layer_from_mask (drawable), error));
}

gboolean
fill_check_new_layer (const FillScene *scene, GError **error)
{
  FillItem layer = fill_scene_get_layer (scene);

  return layer == FILL_NONE
         || fill_check_unlocked (gimp_item_get_parent (layer), error);
}

gboolean
fill_check_filter (const FillScene *scene, gboolean has_other_inputs,
                   GError **error)
{
  if (!fill_host_has_filters)
    return FILL_INVALID (error, _ ("target=filter needs GIMP 3"));
  if (has_other_inputs)
    return FILL_INVALID (error, _ ("target=filter cannot use another layer, "
                                   "the merged picture or a pattern"));
  if (!gimp_item_is_layer (scene->drawable)
      || gimp_layer_is_floating_sel (scene->drawable))
    return FILL_FAILED (error, _ ("target=filter needs a layer"));
  if (fill_scene_has_selection (scene))
    return FILL_FAILED (error, _ ("target=filter would see only what is "
                                  "selected; select nothing first"));
  return fill_check_paintable (scene->drawable, error);
}

gboolean
fill_check_display (GError **error)
{
  return gimp_display_name ()
         || FILL_INVALID (error, _ ("run-mode: GIMP has no display for the "
                                    "dialog; use RUN-NONINTERACTIVE"));
}
