#include "losses.h"

#include <math.h>
#include <string.h>

/* libvips gives these to a file that has no resolution, in pixels a mm. */
#define NO_RESOLUTION 1
#define SCREEN_RESOLUTION (72 / 25.4)

/* Colour under transparency does not count. */
static VipsImage *
show_on (VipsImage *image, gdouble grey)
{
  VipsArrayDouble *background = vips_array_double_new (&grey, 1);
  VipsImage *flat = NULL;

  if (vips_image_hasalpha (image))
    vips_flatten (image, &flat, "background", background, NULL);
  else
    flat = g_object_ref (image);
  vips_area_unref (VIPS_AREA (background));
  return flat;
}

gboolean
cmd_is_exact (VipsImage *image, const CmdPicture *file)
{
  gdouble least = G_MAXUINT8;
  gboolean has_alpha = vips_image_hasalpha (image);

  /* Each pass reads the file from its start. */
  for (gint pass = 0; pass <= has_alpha && least; pass++)
    {
      g_auto (CmdPicture) again = { 0 };

      if (!cmd_picture_open (&again, file->content, NULL))
        return FALSE;

      g_autoptr (CmdImage) ours = show_on (image, G_MAXUINT8 * pass),
                           theirs = show_on (again.image, G_MAXUINT8 * pass),
                           same = NULL;

      if (!ours || !theirs || vips_equal (ours, theirs, &same, NULL)
          || vips_min (same, &least, NULL))
        return FALSE;
    }
  return least > 0;
}

gint
cmd_count_distinct_frames (VipsImage *image)
{
  gint height = vips_image_get_page_height (image), count = 1;

  for (gint top = height; top < image->Ysize; top += height)
    {
      g_autoptr (CmdImage) last = NULL, next = NULL, same = NULL;
      gdouble least = 0;

      count +=
          vips_crop (image, &last, 0, top - height, image->Xsize, height, NULL)
          || vips_crop (image, &next, 0, top, image->Xsize, height, NULL)
          || vips_equal (last, next, &same, NULL)
          || vips_min (same, &least, NULL) || least == 0;
    }
  return count;
}

static gboolean
is_close (gdouble a, gdouble b)
{
  return fabs (a - b) <= 0.01 * a;
}

static gboolean
loses_resolution (const VipsImage *from, const VipsImage *to)
{
  return !(is_close (from->Xres, to->Xres) && is_close (from->Yres, to->Yres))
         && from->Xres > 0 && !is_close (from->Xres, NO_RESOLUTION)
         && !is_close (from->Xres, SCREEN_RESOLUTION);
}

static gboolean
loses_field (VipsImage *from, VipsImage *to, const gchar *prefix)
{
  g_auto (GStrv) names = vips_image_get_fields (from);

  for (gchar **name = names; *name; name++)
    if (g_str_has_prefix (*name, prefix) && !vips_image_get_typeof (to, *name))
      return TRUE;
  return FALSE;
}

gchar *
cmd_describe_losses (const CmdResult *result, VipsImage *image,
                     const CmdPicture *file)
{
  const CmdPicture *source = result->source;
  VipsImage *from = source->image, *to = file->image;
  gboolean is_picture = !result->is_mask,
           is_alike = source->format == file->format;
  const struct
  {
    gboolean is_lost;
    const gchar *name;
  } parts[] = {
    { is_picture && source->was_cmyk, _ ("the CMYK colours") },
    { is_picture && !source->was_cmyk
          && loses_field (from, to, VIPS_META_ICC_NAME),
      _ ("the colour profile") },
    { is_picture && source->header.has_own_gamma && !file->header.has_own_gamma,
      _ ("the gamma") },
    { image->BandFmt != to->BandFmt
          || (is_picture && is_alike && !source->header.has_palette
              && source->header.bits && source->header.bits < 8
              && source->header.bits != file->header.bits),
      _ ("the bit depth") },
    { is_picture && is_alike && source->header.has_palette
          && !file->header.has_palette,
      _ ("the palette") },
    { file->format->id == CMD_FORMAT_GIF && file->n_frames == source->n_frames
          && !cmd_is_exact (image, file),
      _ ("the exact colours and transparency") },
    { file->n_frames != source->n_frames, _ ("frames that repeat") },
    { source->n_frames > 1 && loses_field (from, to, "delay"),
      _ ("the timing") },
    { loses_resolution (image, to)
          || (is_alike && source->header.has_oblong_pixels
              && !file->header.has_oblong_pixels),
      _ ("the resolution") },
    { source->header.has_unread_tags,
      _ ("the TIFF tags for author, camera or place") },
    { loses_field (from, to, VIPS_META_EXIF_NAME), "EXIF" },
    { loses_field (from, to, VIPS_META_XMP_NAME), "XMP" },
    { loses_field (from, to, VIPS_META_IPTC_NAME), "IPTC" },
    { loses_field (from, to, "png-comment-")
          || loses_field (from, to, "gif-comment")
          || loses_field (from, to, VIPS_META_IMAGEDESCRIPTION),
      _ ("the comments") },
  };
  g_autoptr (GString) names = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (parts[i].is_lost)
      g_string_append_printf (names, "%s%s", names->len ? ", " : "",
                              parts[i].name);
  return names->len ? g_strdup_printf (_ ("Not kept in the %s file: %s"),
                                       file->format->name, names->str)
                    : NULL;
}
