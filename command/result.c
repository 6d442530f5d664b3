#include "result.h"

#include "input/formats.h"

static const Babl *
get_format (const CmdResult *result)
{
  return result->is_mask ? babl_format ("Y u8")
                         : gegl_buffer_get_format (result->frames->pdata[0]);
}

gboolean
cmd_result_has_same_space (const CmdResult *result)
{
  return !result->is_mask
         && babl_format_get_space (get_format (result))
                == babl_format_get_space (result->source->pixel_format);
}

static gint
fetch_rows (VipsRegion *region, gpointer sequence, gpointer data,
            gpointer unused, gboolean *stop)
{
  const CmdResult *result = data;
  const VipsRect *area = &region->valid;
  gint height = result->source->extent.height;

  for (gint y = area->top, rows; y < VIPS_RECT_BOTTOM (area); y += rows)
    {
      rows = MIN (VIPS_RECT_BOTTOM (area) - y, height - y % height);
      gegl_buffer_get (
          result->frames->pdata[y / height],
          GEGL_RECTANGLE (area->left, y % height, area->width, rows), 1,
          get_format (result), VIPS_REGION_ADDR (region, area->left, y),
          (gint) VIPS_REGION_LSKIP (region), GEGL_ABYSS_NONE);
    }
  g_atomic_int_set (result->rows_done, VIPS_RECT_BOTTOM (area));
  return 0;
}

static void
describe_pixels (VipsImage *image, const Babl *format)
{
  gint bands = babl_format_get_n_components (format),
       size = babl_format_get_bytes_per_pixel (format) / bands;

  image->Bands = bands;
  image->BandFmt = size == 1   ? VIPS_FORMAT_UCHAR
                   : size == 2 ? VIPS_FORMAT_USHORT
                               : VIPS_FORMAT_FLOAT;
  if (cmd_format_is_cmyk (format))
    image->Type = VIPS_INTERPRETATION_CMYK;
  else if (spanfill_format_is_grey (format))
    image->Type =
        size == 2 ? VIPS_INTERPRETATION_GREY16 : VIPS_INTERPRETATION_B_W;
  else
    image->Type = size == 1   ? VIPS_INTERPRETATION_sRGB
                  : size == 2 ? VIPS_INTERPRETATION_RGB16
                              : VIPS_INTERPRETATION_scRGB;
}

VipsImage *
cmd_result_to_image (CmdResult *result)
{
  const CmdPicture *source = result->source;
  VipsImage *image = vips_image_new ();

  vips_image_pipelinev (image, VIPS_DEMAND_STYLE_FATSTRIP, source->image, NULL);
  describe_pixels (image, get_format (result));
  image->Xsize = source->extent.width;
  image->Ysize = source->extent.height * source->n_frames;
  vips_image_set_int (image, VIPS_META_PAGE_HEIGHT, source->extent.height);
  if (vips_image_get_orientation_swap (image))
    VIPS_SWAP (gdouble, image->Xres, image->Yres);
  vips_autorot_remove_angle (image);
  /* It would show the picture as it was. */
  vips_image_remove (image, "jpeg-thumbnail-data");
  /* Or libvips would choose a palette or a depth that may be too small now. */
  vips_image_remove (image, "palette-bit-depth");
  vips_image_remove (image, "palette");
  vips_image_remove (image, "bits-per-sample");
  if (!cmd_result_has_same_space (result))
    vips_image_remove (image, VIPS_META_ICC_NAME);
  vips_image_generate (image, NULL, fetch_rows, NULL, result, NULL);
  return image;
}
