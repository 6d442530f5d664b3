/* mode=mask, as "Y u8" for a hard edge and "Y float" for any other. */
#include <string.h>

#include "output.h"
#include "patches.h"

/* Eight bits as eight bytes of 0 or 255. */
static guint8 bytes_of[256][8];

static gpointer
tabulate_bytes (gpointer unused)
{
  for (gint bits = 0; bits < 256; bits++)
    for (gint x = 0; x < 8; x++)
      bytes_of[bits][x] = bits >> x & 1 ? 255 : 0;
  return NULL;
}

static void
draw_bytes (const SpanfillPatch *patch, gconstpointer unused)
{
  if (patch->rect.width < SF_TILE)
    {
      spanfill_patch_stamp (patch, &(guint8){ 255 }, 1);
      return;
    }

  /* A copy, which the compiler knows that the pixels cannot overwrite. */
  SpanfillPatch own = *patch;

  for (gint y = 0; y < own.rect.height; y++)
    {
      guint8 *row = own.pixels + y * own.stride;
      guint64 bits = spanfill_patch_row (&own, y);

      for (gint x = 0; x < SF_TILE; x += 8)
        memcpy (row + x, bytes_of[bits >> x & 255], 8);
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
  static GOnce once = G_ONCE_INIT;
  GeglBuffer *output = gegl_buffer_new (roi, format);

  g_once (&once, tabulate_bytes, NULL);
  if (babl_format_get_bytes_per_pixel (format) == 1)
    spanfill_patches_draw (output, TRUE, result, &(guint8){ 255 }, draw_bytes,
                           NULL);
  else
    spanfill_patches_draw (output, TRUE, result, &(gfloat){ 1 }, draw_floats,
                           NULL);
  return output;
}
