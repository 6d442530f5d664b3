#include "shortcut.h"

#include <glib/gi18n-lib.h>

#include "flood-fill/operation.h"
#include "host/filter.h"

/* A filter sees only the selection's box, takes no offsets with its other
 * inputs, and widens a palette. The other algorithms can be too slow to run
 * twice, or where they cannot be cancelled. */
static gboolean
applies (const FillScene *scene, const FillOptions *options)
{
  SpanfillMode mode = options->settings.mode;

  if (!fill_host_has_filters || options->settings.algorithm != SF_ALGORITHM_AUTO
      || mode == SPANFILL_MODE_MASK || mode == SPANFILL_MODE_ORDER)
    return FALSE;
  return !fill_scene_uses_pad (scene, options, SPANFILL_PAD_REFERENCE)
         && !fill_scene_uses_pad (scene, options, SPANFILL_PAD_PATTERN)
         && !fill_scene_uses_pad (scene, options, SPANFILL_PAD_WALL)
         && gimp_item_is_layer (scene->drawable)
         && !gimp_drawable_is_indexed (scene->drawable)
         && !fill_scene_has_selection (scene)
         && gimp_image_get_floating_sel (scene->image) == FILL_NONE
         && !fill_host_is_filtered (scene->drawable);
}

gboolean
fill_shortcut_paint (const FillScene *scene, FillOptions *options)
{
  if (!applies (scene, options))
    return FALSE;

  /* Or the operation would turn every pixel into RGB, and GIMP turn it back. */
  if (gimp_drawable_is_gray (scene->drawable))
    {
      const Babl *grey = babl_format_with_space (
          "YA float", gimp_drawable_get_format (scene->drawable));
      gfloat pixel[2];

      gegl_color_get_pixel (options->settings.color, grey, pixel);
      gegl_color_set_pixel (options->settings.color, grey, pixel);
    }
  return fill_host_merge_filter (scene->drawable, SPANFILL_OPERATION_NAME,
                                 _ ("Flood Fill"), options);
}
