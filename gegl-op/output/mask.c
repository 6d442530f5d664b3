/* mode=mask, as "Y u8" for a hard edge and "Y float" for any other. */
#include <string.h>

#include "output.h"
#include "patches.h"

/* Eight bits as eight bytes of 0 or 255. */
static inline guint64
bits_to_bytes (guint8 bits)
{
  guint64 picked = bits * 0x0101010101010101 & 0x8040201008040201;
  guint64 ones = (picked + 0x7f7f7f7f7f7f7f7f) >> 7 & 0x0101010101010101;

  return GUINT64_TO_LE (ones * 255);
}

static void
draw_bytes (const SpanfillPatch *patch, gconstpointer unused)
{
  if (patch->rect.width < SF_TILE)
    {
      spanfill_patch_stamp (patch, &(guint8){ 255 }, 1);
      return;
    }
  for (gint y = 0; y < patch->rect.height; y++)
    {
      guint8 *row = patch->pixels + y * patch->stride;
      guint64 bits = spanfill_patch_row (patch, y);

      if (bits == G_MAXUINT64)
        memset (row, 255, SF_TILE);
      else
        for (gint x = 0; x < SF_TILE; x += 8)
          memcpy (row + x, &(guint64){ bits_to_bytes (bits >> x) }, 8);
    }
}

static void
draw_floats (const SpanfillPatch *patch, gconstpointer unused)
{
  if (patch->kind != SF_TILE_SOFT)
    {
      spanfill_patch_stamp (patch, (const guint8 *) &(gfloat){ 1 },
                            sizeof (gfloat));
      return;
    }
  for (gint y = 0; y < patch->rect.height; y++)
    {
      gfloat *row = (gfloat *) (patch->pixels + y * patch->stride);

      for (gint x = 0; x < patch->rect.width; x++)
        row[x] = sf_fill_get_coverage (patch->fill, patch->rect.x + x,
                                       patch->rect.y + y);
    }
}

GeglBuffer *
spanfill_render_mask (const SpanfillResult *result, const Babl *format,
                      const GeglRectangle *roi)
{
  GeglBuffer *output = gegl_buffer_new (roi, format);

  if (babl_format_get_bytes_per_pixel (format) == 1)
    spanfill_patches_draw (output, result, &(guint8){ 255 }, draw_bytes, NULL);
  else
    spanfill_patches_draw (output, result, &(gfloat){ 1 }, draw_floats, NULL);
  return output;
}
