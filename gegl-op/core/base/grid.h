/* A sparse picture: a table of 64x64 tiles that exist once they are written. */
#pragma once

#include "geometry.h"
#include "list.h"

/* Storage for tiles to come. Threads do not share its cache line. */
typedef struct
{
  guint8 *next;
  gsize count, n_chunks;
  guint8 padding[SF_CACHE_LINE];
} SfSpare;

typedef struct
{
  SfJob *job;
  gint width, height, columns, rows;
  gsize tile_bytes;
  gpointer *tiles;
  SfRect used; /* the columns and rows outside which every tile is NULL */

  SfList chunks;
  SfSpare spares[]; /* one for each thread */
} SfGrid;

SfGrid *sf_grid_new (SfJob *job, gint width, gint height, gsize tile_bytes);
void sf_grid_free (SfGrid *grid);

/* Zeroed storage for a tile, which lasts as long as the grid. */
gpointer sf_grid_new_tile (SfGrid *grid);

static inline gpointer
sf_grid_peek (const SfGrid *grid, gint column, gint row)
{
  return grid->tiles[(gsize) row * grid->columns + column];
}

void sf_grid_put (SfGrid *grid, gint column, gint row, gconstpointer tile);

static inline gpointer
sf_grid_ensure (SfGrid *grid, gint column, gint row)
{
  gpointer tile = sf_grid_peek (grid, column, row);

  if (G_UNLIKELY (!tile))
    {
      tile = sf_grid_new_tile (grid);
      sf_grid_put (grid, column, row, tile);
    }
  return tile;
}

static inline SfRect
sf_grid_bounds (const SfGrid *grid)
{
  return (SfRect){ 0, 0, grid->width, grid->height };
}

static inline gboolean
sf_grid_contains (const SfGrid *grid, gint x, gint y)
{
  return (guint) x < (guint) grid->width && (guint) y < (guint) grid->height;
}

/* The pixels of a tile that lie within the picture. */
static inline SfRect
sf_grid_tile_rect (const SfGrid *grid, gint column, gint row)
{
  return sf_rect_intersect (
      (SfRect){ column * SF_TILE, row * SF_TILE, SF_TILE, SF_TILE },
      sf_grid_bounds (grid));
}

/* Visits the cells of a rectangle in reading order. */
#define SF_FOREACH_CELL(cell, rect)                                            \
  for (SfPoint cell = { (rect).x, (rect).y };                                  \
       (cell).y < (rect).y + (rect).height; (cell).y++)                        \
    for ((cell).x = (rect).x; (cell).x < (rect).x + (rect).width; (cell).x++)
