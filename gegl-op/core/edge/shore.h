/* The colours along the region's edge, for the stages that follow a line. */
#pragma once

#include "edge.h"
#include "tint.h"

typedef struct
{
  SfFill *fill;
  SfGrid *pixels; /* copies of the tiles that were read */
} SfShore;

/* `outside` is beside `inside`, and the flood stopped at it for its colour. */
typedef void (*SfShoreFunc) (SfPoint inside, SfPoint outside, gpointer data);

SfShore sf_shore_new (SfFill *fill);
void sf_shore_clear (SfShore *shore);

/* In reading order, so that results do not depend on the tile grid. */
void sf_shore_foreach (SfShore *shore, SfShoreFunc func, gpointer data);

/* Moves `at` one step. Returns FALSE if that leaves the picture. */
static inline gboolean
sf_shore_step (const SfShore *shore, SfPoint *at, SfPoint step)
{
  const SfGrid *grid = shore->pixels;

  *at = sf_point_add (*at, step);
  if (G_LIKELY (sf_grid_contains (grid, at->x, at->y)))
    return TRUE;
  *at = (SfPoint){ sf_modulo (at->x, grid->width),
                   sf_modulo (at->y, grid->height) };
  return shore->fill->request->wrap;
}

static inline gboolean
sf_shore_is_filled (const SfShore *shore, SfPoint at)
{
  return sf_plane_get (shore->fill->region, at.x, at.y);
}

/* Not filled, not behind the wall, and not the paper beyond a closed gap. */
gboolean sf_shore_is_line (const SfShore *shore, SfPoint at);

SfTint sf_shore_tint (SfShore *shore, SfPoint at);
