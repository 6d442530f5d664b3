/* The ink pixels that touch the paper, in order along each outline. */
#pragma once

#include "base/plane.h"

/* In units, as in SfRooms: how far along an outline a site looks to find its
 * direction. */
#define SF_OUTLINE_SIGHT 24
/* What lies further away than this has no say in a site. */
#define SF_OUTLINE_REACH 32

typedef struct
{
  gint x, y;
  /* The way that the ink sticks out here. Its length is 0 on a straight edge,
   * 0.7 at a square corner, and near 1 at the end of a stroke. */
  gfloat point_x, point_y;
} SfSite;

/* Rises in reading order. */
static inline gint64
sf_site_get_order (const SfSite *site)
{
  return site->y * ((gint64) 1 << 32) + site->x;
}

static inline gboolean
sf_site_precedes (const SfSite *a, const SfSite *b)
{
  return sf_site_get_order (a) < sf_site_get_order (b);
}

/* Fills a list with SfSite. All that is outside the picture counts as ink. A
 * pixel of a thin line comes once for each side. Lone pixels and the dots of a
 * screentone are left out. Returns the outlines of all dots. */
SfPlane *sf_outline_trace (const SfPlane *paper, gfloat unit, SfList *sites);

/* Whether this share of a screentone's dots is near a point. */
gboolean sf_dots_are_crowded (const SfPlane *dots, SfPoint at, gfloat unit,
                              gfloat share);
