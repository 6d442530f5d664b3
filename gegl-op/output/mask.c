/* mode=mask, as "Y u8" for a hard edge and "Y float" for any other. */
#include "output.h"
#include "stamp.h"

static void
draw_patch (const SpanfillPatch *patch, gconstpointer stamp)
{
  if (patch->kind != SF_TILE_SOFT)
    {
      spanfill_stamp_patch (stamp, patch);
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
  gsize size = babl_format_get_bytes_per_pixel (format);
  gconstpointer full =
      size == 1 ? (gconstpointer) & (guint8){ 255 } : &(gfloat){ 1 };
  g_autofree SpanfillStamp *stamp = spanfill_stamp_new (full, size);

  spanfill_patches_draw (output, TRUE, result, full, draw_patch, stamp);
  return output;
}
