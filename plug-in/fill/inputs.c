#include "inputs.h"

#include "input/converter.h"
#include "input/formats.h"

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
             : fill_image_new_like (scene->image);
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

static GeglRectangle
get_canvas (const FillScene *scene)
{
  return (GeglRectangle){ -scene->offset_x, -scene->offset_y,
                          gimp_image_get_width (scene->image),
                          gimp_image_get_height (scene->image) };
}

gboolean
fill_scene_leaves_canvas (const FillScene *scene)
{
  if (!scene->ends_at_canvas)
    return FALSE;

  GeglRectangle canvas = get_canvas (scene);

  return !gegl_rectangle_contains (&canvas, &scene->extent);
}

static GeglBuffer *
get_wall (const FillScene *scene)
{
  if (fill_scene_has_selection (scene))
    return fill_scene_get_selection (scene);

  GeglRectangle canvas = get_canvas (scene);
  GeglBuffer *wall = gegl_buffer_new (&canvas, babl_format ("Y u8"));

  gegl_buffer_set_color_from_pixel (wall, NULL, &(guint8){ 255 }, NULL);
  return wall;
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
             && (fill_scene_has_selection (scene)
                 || (options->target != FILL_TARGET_FILTER
                     && fill_scene_leaves_canvas (scene)));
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
      return get_wall (scene);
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

static gboolean
replaces_with_nothing (const FillOptions *options)
{
  gdouble red, green, blue, alpha;

  gegl_color_get_rgba (options->settings.color, &red, &green, &blue, &alpha);
  return alpha == 0 && options->settings.mode == SPANFILL_MODE_REPLACE
         && options->source != FILL_SOURCE_PATTERN && !*options->settings.fills;
}

FillOptions *
fill_scene_resolve_colors (FillScene *scene, FillOptions *options)
{
  FillOptions *resolved = fill_options_new ();

  fill_options_copy (options, G_OBJECT (resolved));
  fill_options_take_source_color (resolved);
  if (paints_a_layer (scene, options))
    fill_host_convert_color (scene->image, &resolved->settings.color);
  /* GIMP 3 would hand clear black to a filter as opaque. */
  if (paints_a_layer (scene, options) && replaces_with_nothing (resolved))
    resolved->settings.mode = SPANFILL_MODE_ERASE;
  if (options->settings.match == SF_MATCH_BOUNDARY)
    {
      FillItem lines = fill_scene_get_lines (scene, options->sample_merged);

      if (gimp_item_is_layer (lines))
        fill_host_convert_color (gimp_item_get_image (lines),
                                 &resolved->settings.boundary_color);
    }
  return resolved;
}
