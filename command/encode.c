#include "encode.h"

#include "losses.h"

gboolean
cmd_encode_check (const CmdPicture *source, const CmdFormat *format,
                  GError **error)
{
  if (source->n_frames > 1 && !format->has_frames)
    return FILL_INVALID (error,
                         _ ("It has %d frames, and a %s file holds only one; "
                            "use --format tif, gif or webp"),
                         source->n_frames, format->name);
  if (source->image->BandFmt == VIPS_FORMAT_FLOAT
      && format->id != CMD_FORMAT_TIFF)
    return FILL_INVALID (error, _ ("Only a TIFF file can hold its "
                                   "floating-point pixels; use --format tif"));
  return TRUE;
}

static gboolean
is_opaque (VipsImage *image)
{
  g_autoptr (CmdImage) alpha = NULL;
  gdouble least = 0;

  return !vips_image_hasalpha (image)
         || (!vips_extract_band (image, &alpha, image->Bands - 1, NULL)
             && !vips_min (alpha, &least, NULL)
             && least
                    == (image->BandFmt == VIPS_FORMAT_USHORT ? G_MAXUINT16
                                                             : G_MAXUINT8));
}

/* Writes into memory, and opens what it wrote as `file`. */
static gboolean
write_as (const CmdResult *result, VipsImage *image, const CmdFormat *format,
          const gchar *options, CmdPicture *file, GError **error)
{
  const CmdHeader *header = &result->source->header;
  g_autofree gchar *suffix =
      g_strdup_printf (".%s[%s]", format->endings[0], options);
  gpointer data;
  gsize size;

  cmd_picture_clear (file);
  if (vips_image_write_to_buffer (image, suffix, &data, &size, NULL))
    return cmd_vips_failed (_ ("The result cannot be written"), error);

  g_autoptr (GBytes) plain = g_bytes_new_take (data, size);
  g_autoptr (GBytes) content = format->id == CMD_FORMAT_PNG
                                       && header->color_chunks->len
                                       && cmd_result_has_same_space (result)
                                   ? cmd_header_restore (header, plain)
                                   : g_bytes_ref (plain);

  return cmd_picture_open (file, content, error);
}

/* The options for a file with the source's palette or few bits, or NULL. */
static gchar *
spell_narrow (const CmdResult *result, const VipsImage *image,
              const CmdFormat *format, gint bits)
{
  if (format != result->source->format || result->is_mask)
    return NULL;
  if (format->id == CMD_FORMAT_PNG && result->source->header.has_palette)
    return g_strdup_printf ("palette,Q=100,dither=0,bitdepth=%d", bits);
  if (bits >= 8 || image->Bands > 1)
    return NULL;
  if (format->id == CMD_FORMAT_TIFF && bits == 1)
    return g_strdup ("bitdepth=1,miniswhite,compression=ccittfax4");
  return g_strdup_printf ("bitdepth=%d,%s", bits, format->save_options);
}

/* With as few bits as the source had, or as few more as hold the result. */
static gboolean
write_narrow (const CmdResult *result, VipsImage *image,
              const CmdFormat *format, CmdPicture *file)
{
  for (gint bits = result->source->header.bits; bits > 0 && bits <= 8;
       bits *= 2)
    {
      g_autofree gchar *options = spell_narrow (result, image, format, bits);

      if (options && write_as (result, image, format, options, file, NULL)
          && cmd_is_exact (image, file))
        return TRUE;
    }
  return FALSE;
}

GBytes *
cmd_encode (CmdResult *result, const CmdFormat *format, gchar **losses,
            GError **error)
{
  g_autoptr (CmdImage) image = cmd_result_to_image (result);
  g_auto (CmdPicture) file = { 0 };

  if (format->id == CMD_FORMAT_JPEG && !is_opaque (image))
    {
      g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                   _ ("The result has transparency, which a JPEG file cannot "
                      "hold; use --format png"));
      return NULL;
    }
  if (!write_narrow (result, image, format, &file)
      && !write_as (result, image, format, format->save_options, &file, error))
    return NULL;
  /* cgif 0.5 takes black for transparent when it looks for repeated frames. */
  if (format->id == CMD_FORMAT_GIF && file.n_frames < result->source->n_frames
      && file.n_frames < cmd_count_distinct_frames (image))
    {
      g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                   _ ("libvips would leave frames out of the GIF file; use "
                      "--format webp"));
      return NULL;
    }
  *losses = cmd_describe_losses (result, image, &file);
  return g_bytes_ref (file.content);
}
