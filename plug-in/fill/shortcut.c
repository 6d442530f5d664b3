#include "shortcut.h"

#include "flood-fill/summary.h"
#include "host/filter.h"

/* A filter sees only the selection's box, takes no offsets with its other
 * inputs, and widens a palette. The other algorithms can be too slow to run
 * twice, or where they cannot be cancelled. */
static gboolean
applies (const FillScene *scene, const FillOptions *options)
{
  SpanfillMode mode = options->settings.mode;

  if (!fill_host_has_filters || options->target != FILL_TARGET_DRAWABLE
      || options->settings.algorithm != SF_ALGORITHM_AUTO
      || mode == SPANFILL_MODE_MASK || mode == SPANFILL_MODE_ORDER)
    return FALSE;
  return !fill_scene_uses_pad (scene, options, SPANFILL_PAD_REFERENCE)
         && !fill_scene_uses_pad (scene, options, SPANFILL_PAD_PATTERN)
         && gimp_item_is_layer (scene->drawable)
         && !gimp_drawable_is_indexed (scene->drawable)
         && (mode != SPANFILL_MODE_ERASE
             || gimp_drawable_has_alpha (scene->drawable))
         && !fill_scene_has_selection (scene)
         && gimp_image_get_floating_sel (scene->image) == FILL_NONE
         && !fill_host_is_filtered (scene->drawable);
}

gboolean
fill_shortcut_flood (const FillScene *scene, FillOptions *options,
                     FillReport *report)
{
  SpanfillSummary summary = { 0 };

  if (!applies (scene, options))
    return FALSE;

  FillImage image = gimp_image_new (sizeof summary, 1, GIMP_GRAY);
  FillItem layer = fill_layer_new (image, "summary", sizeof summary, 1, FALSE);

  gimp_image_insert_layer (image, layer, FILL_NONE, 0);
  if (fill_host_apply_filter (layer, SPANFILL_SUMMARY_OPERATION_NAME, options,
                              scene->drawable, FALSE, NULL))
    {
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);

      gegl_buffer_get (buffer, NULL, 1, babl_format (SPANFILL_SUMMARY_FORMAT),
                       &summary, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    }
  gimp_image_delete (image);
  *report = (FillReport){ summary.pixel_count, summary.box };
  return strncmp (summary.version, SPANFILL_VERSION, sizeof summary.version)
         == 0;
}

gboolean
fill_shortcut_paint (const FillScene *scene, FillOptions *options,
                     GError **error)
{
  /* Or the operation would turn every pixel into RGB, and GIMP turn it back. */
  if (gimp_drawable_is_gray (scene->drawable))
    {
      const Babl *grey = babl_format_with_space (
          "YA float", gimp_drawable_get_format (scene->drawable));
      gfloat pixel[2];

      gegl_color_get_pixel (options->settings.color, grey, pixel);
      gegl_color_set_pixel (options->settings.color, grey, pixel);
    }
  return fill_host_apply_filter (scene->drawable, SPANFILL_OPERATION_NAME,
                                 options, FILL_NONE, FALSE, error);
}
