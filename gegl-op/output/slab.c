#include "slab.h"

#include "base/job.h"

GeglTile *
spanfill_slab_new_tile (SpanfillSlab *slab, gsize size)
{
  GeglTile *tile = gegl_tile_new_bare ();

  if (!slab->bytes || slab->used + size > g_bytes_get_size (slab->bytes))
    {
      gsize room = MAX (size, MIN (slab->wanted, SF_HUGE_PAGE));
      gpointer memory = sf_try_alloc_huge (room);

      spanfill_slab_clear (slab);
      slab->bytes = g_bytes_new_take (memory ? memory : g_malloc (room), room);
      slab->used = 0;
    }
  gegl_tile_set_data_full (
      tile, (guint8 *) g_bytes_get_data (slab->bytes, NULL) + slab->used,
      (gint) size, (GDestroyNotify) g_bytes_unref, g_bytes_ref (slab->bytes));
  slab->used += size;
  return tile;
}

void
spanfill_slab_clear (SpanfillSlab *slab)
{
  g_clear_pointer (&slab->bytes, g_bytes_unref);
}
