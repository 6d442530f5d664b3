#include "grid.h"

#define CACHE_LINE 64
#define SMALL_CHUNKS 24
#define MAX_CHUNK_BYTES ((gsize) 64 * 1024)

SfGrid *
sf_grid_new (SfJob *job, gint width, gint height, gsize tile_bytes)
{
  SfGrid *grid = SF_NEW (job, SfGrid, 1);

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
next_chunk_bytes (const SfGrid *grid)
{
  guint64 whole = (guint64) grid->columns * grid->rows * grid->tile_bytes;
  gsize n_chunks = grid->chunks.length;

  if (n_chunks >= SMALL_CHUNKS
      && whole >= (n_chunks - SMALL_CHUNKS + 2) * SF_HUGE_PAGE)
    return SF_HUGE_BLOCK;
  return MIN (MAX_CHUNK_BYTES / grid->tile_bytes, 4 * (n_chunks + 1))
             * grid->tile_bytes
         + CACHE_LINE;
}

gpointer
sf_grid_new_tile (SfGrid *grid)
{
  if (grid->n_spare == 0)
    {
      gsize bytes = next_chunk_bytes (grid);
      guint8 *chunk = sf_alloc_dense (grid->job, bytes, 1);

      SF_LIST_PUSH (grid->job, &grid->chunks, gpointer, chunk);
      grid->spare = chunk + (-(guintptr) chunk & (CACHE_LINE - 1));
      grid->n_spare = (bytes - CACHE_LINE) / grid->tile_bytes;
    }

  guint8 *tile = grid->spare;

  grid->spare += grid->tile_bytes;
  grid->n_spare--;
  return tile;
}
