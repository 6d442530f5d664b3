/* How far each pixel is from the backdrop, in whole steps. */
#pragma once

#include "base/plane.h"
#include "surface.h"

typedef SfGrid SfContrast;

SfContrast *sf_contrast_measure (SfJob *job, const SfRequest *request,
                                 const SfSurface *surface);

static inline guint8
sf_contrast_at (const SfContrast *contrast, SfPoint at)
{
  const guint8 *tile = sf_grid_peek (contrast, at.x >> 6, at.y >> 6);

  return tile[sf_tile_offset (at.x, at.y)];
}

/* The pixels whose contrast is at most `limit`, or with `is_above` the rest. */
SfPlane *sf_contrast_select (const SfContrast *contrast, gfloat limit,
                             gboolean is_above);

/* The root of the mean square over some pixels, or 0 if there are none. */
gfloat sf_contrast_average (const SfContrast *contrast, const SfPlane *pixels);
