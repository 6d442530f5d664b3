#include "grid.h"

#include "share.h"

#define SMALL_CHUNKS 24
#define MAX_CHUNK_BYTES ((gsize) 64 * 1024)

SfGrid *
sf_grid_new (SfJob *job, gint width, gint height, gsize tile_bytes)
{
  SfGrid *grid = sf_alloc (
      job, 1, sizeof (SfGrid) + sf_job_count_threads (job) * sizeof (SfSpare));

  grid->job = job;
  grid->width = width;
  grid->height = height;
  grid->columns = (width + SF_TILE - 1) / SF_TILE;
  grid->rows = (height + SF_TILE - 1) / SF_TILE;
  grid->tile_bytes = tile_bytes;
  grid->tiles = SF_NEW (job, gpointer, (guint64) grid->columns * grid->rows);
  return grid;
}

void
sf_grid_free (SfGrid *grid)
{
  if (!grid)
    return;
  while (grid->chunks.length)
    sf_free (grid->job, SF_LIST_POP (&grid->chunks, gpointer));
  sf_list_clear (grid->job, &grid->chunks);
  sf_free (grid->job, grid->tiles);
  sf_free (grid->job, grid);
}

/* Chunks start small, so that a small fill stays cheap. */
static gsize
next_chunk_bytes (const SfGrid *grid, gsize n_chunks)
{
  guint64 whole = (guint64) grid->columns * grid->rows * grid->tile_bytes
                  / sf_job_count_threads (grid->job);

  if (n_chunks >= SMALL_CHUNKS
      && whole >= (n_chunks - SMALL_CHUNKS + 2) * SF_HUGE_PAGE)
    return SF_HUGE_BLOCK;
  return MIN (MAX_CHUNK_BYTES / grid->tile_bytes, 4 * (n_chunks + 1))
             * grid->tile_bytes
         + SF_CACHE_LINE;
}

gpointer
sf_grid_new_tile (SfGrid *grid)
{
  SfSpare *spare = &grid->spares[sf_thread_index ()];

  if (spare->count == 0)
    {
      gsize bytes = next_chunk_bytes (grid, spare->n_chunks++);
      guint8 *chunk = sf_alloc_dense (grid->job, bytes, 1);

      sf_job_lock (grid->job);
      SF_LIST_PUSH (grid->job, &grid->chunks, gpointer, chunk);
      sf_job_unlock (grid->job);
      spare->next = sf_align_to_cache_line (chunk);
      spare->count = (bytes - SF_CACHE_LINE) / grid->tile_bytes;
    }

  guint8 *tile = spare->next;

  spare->next += grid->tile_bytes;
  spare->count--;
  return tile;
}

/* `used` seldom grows, so it is read without the lock. Its sizes are written
 * last and read first, and so it never seems larger than it is. */
void
sf_grid_put (SfGrid *grid, gint column, gint row, gconstpointer tile)
{
  SfRect *used = &grid->used, seen;

  grid->tiles[(gsize) row * grid->columns + column] = (gpointer) tile;
  seen.width = g_atomic_int_get (&used->width);
  seen.height = g_atomic_int_get (&used->height);
  seen.x = g_atomic_int_get (&used->x);
  seen.y = g_atomic_int_get (&used->y);
  if (sf_rect_contains (seen, (SfPoint){ column, row }))
    return;
  sf_job_lock (grid->job);
  seen = sf_rect_union (*used, (SfRect){ column, row, 1, 1 });
  g_atomic_int_set (&used->x, seen.x);
  g_atomic_int_set (&used->y, seen.y);
  g_atomic_int_set (&used->width, seen.width);
  g_atomic_int_set (&used->height, seen.height);
  sf_job_unlock (grid->job);
}
