/* Takes a renderer to those tiles of the output that the region touches. */
#pragma once

#include "result.h"

/* A rectangle within one tile of the core and one of the output. */
typedef struct
{
  const SfFill *fill;
  SfRect rect;    /* in the core's coordinates */
  SfPoint origin; /* where the core's 0,0 is in the output */
  SfTileKind kind;
  const guint64 *bits;
  guint8 *pixels;
  gsize stride;
} SpanfillPatch;

/* May be called from several threads at once. */
typedef void (*SpanfillPatchFunc) (const SpanfillPatch *patch,
                                   gconstpointer data);

/* `output` is new, and no other buffer shares its storage.
 * If `solid` is not NULL, it is the pixel that full coverage always gives.
 * Full tiles then share one copy-on-write tile, and skip `func`. */
void spanfill_patches_draw (GeglBuffer *output, gboolean is_blank,
                            const SpanfillResult *result, gconstpointer solid,
                            SpanfillPatchFunc func, gconstpointer data);

/* The coverage of one of the patch's rows, with bit 0 at its left edge. */
static inline guint64
spanfill_patch_row (const SpanfillPatch *patch, gint y)
{
  return patch->bits[(patch->rect.y + y) & 63] >> (patch->rect.x & 63)
         & G_MAXUINT64 >> (64 - patch->rect.width);
}
