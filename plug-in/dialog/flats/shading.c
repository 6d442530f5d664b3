#include "shading.h"

#include <math.h>

#include "dialog/copy.h"
#include "shot.h"

#define GAMMA 2.2f

/* GIMP gives all new layers one name, so that alone does not tell. */
static gboolean
is_other_frame (FillItem layer, FillItem lines)
{
  return fill_names_match (layer, lines) && fill_is_like_lines (layer, lines);
}

/* Other drawings and their flats are not, and nor is what hides all below it.
 */
static gboolean
is_shading (const FillPage *page, FillItem layer)
{
  FillItem flats = fill_find_record_around (layer);

  return gimp_item_get_visible (layer) && layer != page->scene.reference
         && (flats == FILL_NONE || flats == page->flats)
         && !fill_tag_exists (layer, FILL_TAG_PART)
         && !fill_tag_exists (layer, FILL_TAG_SOURCE)
         && !is_other_frame (layer, page->scene.drawable)
         && (gimp_drawable_has_alpha (layer)
             || gimp_layer_get_mode (layer) != GIMP_LAYER_MODE_NORMAL);
}

/* A flag for each of the image's layers, or NULL if none is set. */
static guint8 *
choose_layers (const FillPage *page, const GArray *layers)
{
  FillItem floor =
      page->flats != FILL_NONE ? page->flats : page->scene.drawable;
  guint8 *chosen = g_malloc0 (layers->len + 1);
  gboolean is_above = TRUE, has_any = FALSE;

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);

      is_above &= layer != floor;
      chosen[i] = !gimp_item_is_group (layer) && layer != floor
                  && (is_above || fill_find_record_around (layer) == floor)
                  && is_shading (page, layer);
      has_any |= chosen[i];
    }
  if (is_above || !has_any)
    g_clear_pointer (&chosen, g_free);
  return chosen;
}

static GeglBuffer *
render (const FillScene *scene, FillImage image, const GeglRectangle *extent)
{
  FillScene copy = *scene;
  GeglRectangle place = { 0, 0, extent->width, extent->height };

  copy.image = image;
  copy.merged = 0;

  FillItem merged = fill_scene_get_lines (&copy, TRUE);
  GeglBuffer *remote = fill_scene_get_aligned (scene, merged),
             *local = gegl_buffer_new (&place, gegl_buffer_get_format (remote));

  gegl_buffer_copy (remote, extent, GEGL_ABYSS_CLAMP, local, &place);
  g_object_unref (remote);
  fill_copy_use_profile (local, merged);
  fill_copy_prepare (local);
  fill_scene_clear (&copy);
  return local;
}

void
fill_shading_take (const FillPage *page, const GeglRectangle *extent,
                   GeglBuffer *shading[2])
{
  g_autoptr (GArray) layers = fill_list_layers (page->scene.image, FILL_NONE);
  guint8 *chosen =
      page->options->sample_merged ? NULL : choose_layers (page, layers);

  if (!chosen)
    return;

  FillImage image = gimp_image_duplicate (page->scene.image);
  g_autoptr (GArray) twins = fill_list_layers (image, FILL_NONE);

  gimp_image_undo_disable (image);
  gimp_selection_none (image);
  if (gimp_image_get_base_type (image) == GIMP_INDEXED)
    gimp_image_convert_rgb (image);
  for (guint i = 0; i < MIN (layers->len, twins->len); i++)
    if (!gimp_item_is_group (FILL_ITEM_AT (twins, i)))
      gimp_item_set_visible (FILL_ITEM_AT (twins, i), chosen[i]);
    else if (FILL_ITEM_AT (layers, i) == page->flats)
      gimp_layer_set_mode (FILL_ITEM_AT (twins, i),
                           GIMP_LAYER_MODE_PASS_THROUGH);
  g_free (chosen);

  FillItem ground =
      fill_layer_new (image, "ground", gimp_image_get_width (image),
                      gimp_image_get_height (image), FALSE);

  gimp_image_insert_layer (image, ground, FILL_NONE, (gint) twins->len);
  gimp_drawable_fill (ground, GIMP_FILL_WHITE);
  shading[1] = render (&page->scene, image, extent);
  gimp_context_push ();
  gimp_context_set_default_colors ();
  gimp_drawable_fill (ground, GIMP_FILL_FOREGROUND);
  gimp_context_pop ();
  shading[0] = render (&page->scene, image, extent);
  gimp_image_delete (image);
}

/* GIMP blends in linear light. */
void
fill_shading_apply (guint8 *pixel, const guint8 *over_black,
                    const guint8 *over_white)
{
  for (gint i = 0; i < 3; i++)
    if (over_black[i] > 0 || over_white[i] < 255)
      {
        gfloat low = powf (over_black[i], GAMMA),
               high = powf (over_white[i], GAMMA);

        pixel[i] = (guint8) lrintf (
            powf (low + (high - low) * powf ((gfloat) pixel[i] / 255, GAMMA),
                  1 / GAMMA));
      }
}
