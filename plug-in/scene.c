#include "scene.h"

#include "errors.h"
#include "input/converter.h"
#include "input/formats.h"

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
  fill_scene_clear (scene);
  return fill_scene_init (scene, scene->image, scene->drawable,
                          scene->reference, error);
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

/* An image of our own, whose layers mean by their numbers what those of `like`
 * do. It has no palette to reduce them to. */
static FillImage
new_image_like (FillImage like)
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
      FillImage image = new_image_like (scene->image);

      scene->merged =
          gimp_layer_new_from_visible (scene->image, image, "merged");
      gimp_image_insert_layer (image, scene->merged, FILL_NONE, 0);
    }
  return scene->merged;
}

static gboolean
paints_a_layer (const FillScene *scene, const FillOptions *options)
{
  return options->target == FILL_TARGET_NEW_LAYER
         || gimp_item_is_layer (scene->drawable);
}

/* Small pixels become floats, for the reason in converter.h. */
static GeglBuffer *
copy_widened (GeglBuffer *buffer)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  const Babl *format = gegl_buffer_get_format (buffer),
             *wide = spanfill_format_as_float (format);

  if (!wide)
    return gegl_buffer_dup (buffer);

  GeglBuffer *copy = gegl_buffer_new (extent, wide);
  SpanfillConverter widen = spanfill_converter_new (format, wide);
  GeglBufferIterator *tiles = gegl_buffer_iterator_new (
      copy, extent, 0, wide, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 2);

  gegl_buffer_iterator_add (tiles, buffer, extent, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (tiles))
    spanfill_convert (&widen, tiles->items[1].data, tiles->items[0].data,
                      tiles->length);
  return copy;
}

/* Where a scratch layer is painted as the real one would be. Only the image
 * itself has its palette, and only in an image has a grey layer its profile. */
static FillImage
get_pattern_image (const FillScene *scene, const FillOptions *options)
{
  if (!paints_a_layer (scene, options))
    return gimp_image_new_with_precision (1, 1, GIMP_RGB,
                                          GIMP_PRECISION_FLOAT_LINEAR);
  return gimp_image_get_base_type (scene->image) == GIMP_INDEXED
             ? scene->image
             : new_image_like (scene->image);
}

/* GIMP paints the pattern on a scratch layer, and so converts it for us. Asked
 * for its pixels, it would give the indices of one from an indexed image. */
static GeglBuffer *
get_pattern (const FillScene *scene, const FillOptions *options)
{
  FillImage image = get_pattern_image (scene, options);
  gint width = 1, height = 1, size = 0;

  fill_host_get_pattern_info (&width, &height, &size);

  /* Some profiles convert otherwise for a layer with alpha. */
  FillItem layer =
      fill_layer_new (image, "pattern", width, height,
                      size % 2 == 0 || options->target == FILL_TARGET_NEW_LAYER
                          || gimp_drawable_has_alpha (scene->drawable));

  if (image != scene->image)
    gimp_image_insert_layer (image, layer, FILL_NONE, 0);
  gimp_drawable_fill (layer, GIMP_FILL_PATTERN);

  GeglBuffer *remote = gimp_drawable_get_buffer (layer),
             *pattern = copy_widened (remote);

  g_object_unref (remote);
  if (image != scene->image)
    gimp_image_delete (image);
  else
    gimp_item_delete (layer);
  return pattern;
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

gboolean
fill_scene_uses_pad (const FillScene *scene, const FillOptions *options,
                     SpanfillPad pad)
{
  switch (pad)
    {
    case SPANFILL_PAD_REFERENCE:
      return options->sample_merged || scene->reference != FILL_NONE;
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
      return fill_scene_get_aligned (
          scene, fill_scene_get_lines (scene, options->sample_merged));
    case SPANFILL_PAD_PATTERN:
      return get_pattern (scene, options);
    case SPANFILL_PAD_WALL:
      return fill_scene_get_selection (scene);
    default:
      return gimp_drawable_get_buffer (scene->drawable);
    }
}

GeglColor *
fill_source_get_color (FillSource source)
{
  return source == FILL_SOURCE_FOREGROUND || source == FILL_SOURCE_BACKGROUND
             ? fill_host_get_color (source == FILL_SOURCE_BACKGROUND)
             : NULL;
}

void
fill_options_take_source_color (FillOptions *options)
{
  GeglColor *color = fill_source_get_color (options->source);

  if (!color)
    return;
  g_object_set (options, "color", color, NULL);
  g_object_unref (color);
}

FillOptions *
fill_scene_resolve_colors (FillScene *scene, FillOptions *options)
{
  FillOptions *resolved = fill_options_new ();

  fill_options_copy (options, G_OBJECT (resolved));
  fill_options_take_source_color (resolved);
  if (paints_a_layer (scene, options))
    fill_host_convert_color (scene->image, &resolved->settings.color);
  if (options->settings.match == SF_MATCH_BOUNDARY)
    {
      FillItem lines = fill_scene_get_lines (scene, options->sample_merged);

      if (gimp_item_is_layer (lines))
        fill_host_convert_color (gimp_item_get_image (lines),
                                 &resolved->settings.boundary_color);
    }
  return resolved;
}
