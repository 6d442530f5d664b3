#include "grid.h"

#define CACHE_LINE 64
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

gpointer
sf_grid_new_tile (SfGrid *grid)
{
  if (grid->n_spare == 0)
    {
      /* Chunks start small, so that a small fill stays cheap. */
      gsize most = MAX (1, MAX_CHUNK_BYTES / grid->tile_bytes);
      gsize count = MIN (most, 4 * (grid->chunks.length + 1));
      guint8 *chunk =
          sf_alloc (grid->job, count * grid->tile_bytes + CACHE_LINE, 1);

      SF_LIST_PUSH (grid->job, &grid->chunks, gpointer, chunk);
      grid->spare = chunk + (-(guintptr) chunk & (CACHE_LINE - 1));
      grid->n_spare = count;
    }

  guint8 *tile = grid->spare;

  grid->spare += grid->tile_bytes;
  grid->n_spare--;
  return tile;
}
