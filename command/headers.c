#include "headers.h"

#include <string.h>

#define PNG_SIGNATURE_SIZE 8
#define PNG_BITS_AT 24
#define PNG_KIND_AT 25
#define PNG_HEADER_END 33
#define PNG_INDEXED 3
#define CHUNK_FRAME 12 /* its length, name and checksum */
#define SRGB_GAMMA 45455
#define GAMMA_SLACK 1000

#define TIFF_CLASSIC 42
#define TIFF_ENTRY_SIZE 12
#define TIFF_BITS 258
#define TIFF_PHOTOMETRIC 262
#define TIFF_INDEXED 3

typedef struct
{
  const guint8 *data;
  gsize size;
  gboolean is_little_endian;
} Bytes;

/* Beyond the end there are zeros. */
static guint64
number_at (const Bytes *bytes, guint64 at, guint length)
{
  guint64 number = 0;

  for (guint i = 0; i < length && at + length <= bytes->size; i++)
    number = number << 8
             | bytes->data[at + (bytes->is_little_endian ? length - 1 - i : i)];
  return number;
}

static void
read_png (CmdHeader *header, const Bytes *png)
{
  static const gchar *const kept[] = { "gAMA", "cHRM", "sRGB", "cICP", NULL };

  header->bits = (gint) number_at (png, PNG_BITS_AT, 1);
  header->has_palette = number_at (png, PNG_KIND_AT, 1) == PNG_INDEXED;
  for (guint64 at = PNG_SIGNATURE_SIZE, size;
       at + (size = number_at (png, at, 4) + CHUNK_FRAME) <= png->size;
       at += size)
    {
      gchar name[5] = "";

      memcpy (name, png->data + at + 4, 4);
      if (g_str_equal (name, "IDAT"))
        break;
      if (g_strv_contains (kept, name))
        g_byte_array_append (header->color_chunks, png->data + at, size);
      if (g_str_equal (name, "gAMA"))
        header->has_own_gamma =
            ABS ((gint64) number_at (png, at + 8, 4) - SRGB_GAMMA)
            > GAMMA_SLACK;
      if (g_str_equal (name, "pHYs"))
        header->has_oblong_pixels =
            number_at (png, at + 8, 4) != number_at (png, at + 12, 4);
      header->is_animated_png |= g_str_equal (name, "acTL");
    }
}

/* The camera's make and model, the artist, the copyright, EXIF, GPS, and where
 * a GeoTIFF file lies on the map. */
static gboolean
is_unread_tag (guint64 tag)
{
  static const guint16 tags[] = { 271,   272,   315,   33432, 34665,
                                  34853, 33922, 34264, 34735 };
  gsize i = 0;

  while (i < G_N_ELEMENTS (tags) && tags[i] != tag)
    i++;
  return i < G_N_ELEMENTS (tags);
}

static void
read_tiff (CmdHeader *header, Bytes *tiff)
{
  tiff->is_little_endian = number_at (tiff, 0, 1) == 'I';
  if (number_at (tiff, 2, 2) != TIFF_CLASSIC)
    return;

  guint64 at = number_at (tiff, 4, 4), count = number_at (tiff, at, 2);

  header->bits = 1;
  for (at += 2; count; count--, at += TIFF_ENTRY_SIZE)
    {
      guint64 tag = number_at (tiff, at, 2),
              value = number_at (tiff, at + 8, 2);

      if (tag == TIFF_BITS)
        header->bits = number_at (tiff, at + 4, 4) == 1 ? (gint) value : 0;
      header->has_unread_tags |= is_unread_tag (tag);
      header->has_palette |= tag == TIFF_PHOTOMETRIC && value == TIFF_INDEXED;
    }
}

CmdHeader
cmd_header_read (const CmdFormat *format, GBytes *content)
{
  CmdHeader header = { .color_chunks = g_byte_array_new () };
  Bytes bytes = { g_bytes_get_data (content, NULL), g_bytes_get_size (content),
                  FALSE };

  if (format->id == CMD_FORMAT_PNG)
    read_png (&header, &bytes);
  else if (format->id == CMD_FORMAT_TIFF)
    read_tiff (&header, &bytes);
  return header;
}

void
cmd_header_clear (CmdHeader *header)
{
  g_clear_pointer (&header->color_chunks, g_byte_array_unref);
}

GBytes *
cmd_header_restore (const CmdHeader *header, GBytes *png)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (png, &size);
  GString *whole = g_string_new_len ((const gchar *) data, (gssize) size);

  g_string_insert_len (whole, PNG_HEADER_END,
                       (const gchar *) header->color_chunks->data,
                       header->color_chunks->len);
  return g_string_free_to_bytes (whole);
}
