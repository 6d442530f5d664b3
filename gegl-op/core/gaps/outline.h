/* The ink pixels that touch the paper, in order along each outline. */
#pragma once

#include "base/plane.h"

/* How far along an outline a site looks to find its direction. */
#define SF_OUTLINE_SIGHT 24

typedef struct
{
  gint x, y;
  /* The way that the ink sticks out here. Its length is 0 on a straight edge,
   * 0.7 at a square corner, and near 1 at the end of a stroke. */
  gfloat point_x, point_y;
} SfSite;

/* Appends SfSite. All that is outside the picture counts as ink. A pixel of a
 * thin line comes once for each side. */
void sf_outline_trace (const SfPlane *paper, SfList *sites);
