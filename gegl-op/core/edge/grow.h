/* Growing and shrinking the region. */
#pragma once

#include "edge.h"

/* The tiles that can change when the region spreads by `radius`. */
static inline SfRect
sf_fill_tiles_in_reach (const SfFill *fill, gint radius)
{
  SfRect all = sf_rect_to_tiles (sf_grid_bounds (fill->region));

  if (fill->region->used.width == 0)
    return (SfRect){ 0 };
  return fill->request->wrap
             ? all
             : sf_rect_intersect (
                 sf_rect_pad (fill->region->used, (radius + 63) >> 6), all);
}

/* Adds the pixels of `limit` that lie between the region and the middle of the
 * line around it. */
void sf_fill_grow_to_line (SfFill *fill, const SfPlane *limit);
