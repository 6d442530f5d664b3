#include "picture.h"

#include <unistd.h>

/* The input, the result and the fill's own tables, for each pixel. */
#define BYTES_PER_PIXEL(size) (2 * (MAX (size, 3) + 1) + 2)

static gint
count_colors (const VipsImage *image)
{
  return image->Type == VIPS_INTERPRETATION_CMYK ? 4 : image->Bands < 3 ? 1 : 3;
}

/* NULL for the default, and for a profile that babl cannot use. */
static const Babl *
find_space (CmdPicture *picture)
{
  gconstpointer profile;
  gsize size;
  const gchar *complaint = NULL;

  if (!vips_image_get_typeof (picture->image, VIPS_META_ICC_NAME)
      || vips_image_get_blob (picture->image, VIPS_META_ICC_NAME, &profile,
                              &size))
    return NULL;

  /* babl's list of spaces has no lock of its own. */
  static GMutex mutex;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  const Babl *space = babl_space_from_icc (
      profile, (gint) size, BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &complaint);

  picture->has_unread_profile = !space
                                || (babl_space_is_cmyk (space) != 0)
                                       != (count_colors (picture->image) == 4);
  return picture->has_unread_profile ? NULL : space;
}

static gboolean
find_pixel_format (CmdPicture *picture, GError **error)
{
  const VipsImage *image = picture->image;
  gint n_colors = count_colors (image), n_others = image->Bands - n_colors;
  const gchar *type = image->BandFmt == VIPS_FORMAT_UCHAR    ? "u8"
                      : image->BandFmt == VIPS_FORMAT_USHORT ? "u16"
                      : image->BandFmt == VIPS_FORMAT_FLOAT  ? "float"
                                                             : NULL;
  const gchar *model = n_colors == 4                              ? "CMYK"
                       : n_colors == 1                            ? "Y'"
                       : image->Type == VIPS_INTERPRETATION_scRGB ? "RGB"
                                                                  : "R'G'B'";

  if (!type || n_others < 0 || n_others > 1 || image->Coding != VIPS_CODING_NONE
      || image->Type == VIPS_INTERPRETATION_LAB)
    return FILL_INVALID (error,
                         _ ("Its pixels are not grey, RGB or CMYK, of 8 or 16 "
                            "bits or floats, with at most one more channel"));

  g_autofree gchar *name =
      g_strconcat (model, n_others ? "A " : " ", type, NULL);

  picture->pixel_format = babl_format_with_space (name, find_space (picture));
  return TRUE;
}

gboolean
cmd_picture_open (CmdPicture *picture, GBytes *content, GError **error)
{
  *picture = (CmdPicture){ .content = g_bytes_ref (content),
                           .format = cmd_format_from_content (content) };
  if (!picture->format)
    return FILL_INVALID (error,
                         _ ("This is not a PNG, JPEG, TIFF, GIF or WebP file"));
  picture->header = cmd_header_read (picture->format, content);
  if (picture->header.is_animated_png)
    return FILL_INVALID (error, _ ("The frames of an animated PNG file cannot "
                                   "be read; convert it to WebP first"));

  VipsImage *image = picture->image = vips_image_new_from_buffer (
      g_bytes_get_data (content, NULL), g_bytes_get_size (content),
      picture->format->load_options, "access", VIPS_ACCESS_SEQUENTIAL, NULL);

  if (!image)
    return cmd_vips_failed (_ ("It cannot be read"), error);

  gint height = vips_image_get_page_height (image);

  picture->n_frames = image->Ysize / height;
  picture->extent = vips_image_get_orientation_swap (image)
                        ? (GeglRectangle){ 0, 0, height, image->Xsize }
                        : (GeglRectangle){ 0, 0, image->Xsize, height };
  return find_pixel_format (picture, error);
}

void
cmd_picture_clear (CmdPicture *picture)
{
  g_clear_object (&picture->image);
  cmd_header_clear (&picture->header);
  g_clear_pointer (&picture->content, g_bytes_unref);
}

/* `*changed` is the result of the call to libvips that returned `status`. */
static gboolean
take_image (CmdPicture *picture, gint status, VipsImage **changed,
            GError **error)
{
  if (status)
    return cmd_vips_failed (_ ("It cannot be read"), error);
  g_object_unref (picture->image);
  picture->image = *changed;
  return find_pixel_format (picture, error);
}

gboolean
cmd_picture_leave_cmyk (CmdPicture *picture, GError **error)
{
  VipsImage *rgb;

  picture->was_cmyk = cmd_format_is_cmyk (picture->pixel_format);
  return !picture->was_cmyk
         || take_image (
             picture,
             vips_icc_transform (
                 picture->image, &rgb, "srgb", "embedded", TRUE,
                 "input_profile", "cmyk", "depth",
                 8 * (gint) VIPS_IMAGE_SIZEOF_ELEMENT (picture->image), NULL),
             &rgb, error);
}

gboolean
cmd_picture_widen (CmdPicture *picture, const Babl *format, GError **error)
{
  VipsImage *image = picture->image, *wider;
  gboolean has_alpha = babl_format_has_alpha (format),
           is_deep = image->BandFmt == VIPS_FORMAT_USHORT;
  gint n_colors = babl_format_get_n_components (format) - has_alpha;

  if (image->BandFmt == VIPS_FORMAT_FLOAT
      || babl_format_get_space (format)
             != babl_format_get_space (picture->pixel_format))
    return TRUE;
  if (n_colors > count_colors (image)
      && !take_image (picture,
                      vips_colourspace (image, &wider,
                                        is_deep ? VIPS_INTERPRETATION_RGB16
                                                : VIPS_INTERPRETATION_sRGB,
                                        NULL),
                      &wider, error))
    return FALSE;
  return !has_alpha || babl_format_has_alpha (picture->pixel_format)
         || take_image (
             picture,
             vips_bandjoin_const1 (picture->image, &wider,
                                   is_deep ? G_MAXUINT16 : G_MAXUINT8, NULL),
             &wider, error);
}

gboolean
cmd_picture_check_memory (const CmdPicture *picture, GError **error)
{
  const VipsImage *image = picture->image;
  gdouble needed = (gdouble) image->Xsize * image->Ysize
                   * (gdouble) BYTES_PER_PIXEL (VIPS_IMAGE_SIZEOF_PEL (image)),
          present = (gdouble) sysconf (_SC_PHYS_PAGES)
                    * (gdouble) sysconf (_SC_PAGESIZE);

  return needed <= present
         || FILL_INVALID (error,
                          _ ("The picture is too large at %dx%d: it needs "
                             "%.1f GB of memory, and the computer has %.1f GB"),
                          picture->extent.width, picture->extent.height,
                          needed / 1e9, present / 1e9);
}

typedef struct
{
  GeglBuffer *buffer;
  gint *rows_done;
} Sink;

static gint
store_rows (VipsRegion *region, VipsRect *area, gpointer data)
{
  const Sink *sink = data;

  gegl_buffer_set (
      sink->buffer,
      GEGL_RECTANGLE (area->left, area->top, area->width, area->height), 0,
      NULL, VIPS_REGION_ADDR (region, area->left, area->top),
      (gint) VIPS_REGION_LSKIP (region));
  g_atomic_int_add (sink->rows_done, area->height);
  return 0;
}

GeglBuffer *
cmd_picture_read_frame (CmdPicture *picture, gint frame, gint *rows_done,
                        GError **error)
{
  VipsImage *image = picture->image;
  gint height = image->Ysize / picture->n_frames;
  g_autoptr (CmdImage) stored = NULL, held = NULL, upright = NULL;
  Sink sink = { gegl_buffer_new (&picture->extent, picture->pixel_format),
                rows_done };

  /* Turning reads the rows out of their order. */
  if (!vips_crop (image, &stored, 0, frame * height, image->Xsize, height, NULL)
      && (held = vips_image_get_orientation (image) > 1
                     ? vips_image_copy_memory (stored)
                     : g_object_ref (stored))
      && !vips_autorot (held, &upright, NULL)
      && !vips_sink_disc (upright, store_rows, &sink))
    return sink.buffer;
  g_object_unref (sink.buffer);
  cmd_vips_failed (_ ("It is damaged or cut off"), error);
  return NULL;
}
