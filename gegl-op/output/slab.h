/* Memory for one thread's new tiles, which lasts as long as any of them. GEGL's
 * own comes in small pages, and faulting those in takes longer than most fills.
 */
#pragma once

#include <gegl.h>

#include <gegl-buffer-backend.h>

typedef struct
{
  gsize wanted; /* the most bytes that the tiles still to come can need */
  GBytes *bytes;
  gsize used;
} SpanfillSlab;

/* Its pixels are not set. */
GeglTile *spanfill_slab_new_tile (SpanfillSlab *slab, gsize size);
void spanfill_slab_clear (SpanfillSlab *slab);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SpanfillSlab, spanfill_slab_clear)
