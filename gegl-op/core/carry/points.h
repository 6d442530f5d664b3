/* A frame as a few points beside its lines, each described by what is around
 * it. The description does not depend on where the figure stands. */
#pragma once

#include "flats/groups.h"

#define SF_N_POINTS 1024
#define SF_N_TRAITS 20

/* Each is an array, so that loops over the points can use vectors. */
typedef struct
{
  gboolean is_empty; /* the frame has no lines, and so no points */
  gfloat size;       /* how far the points lie from their middle */
  gfloat x[SF_N_POINTS], y[SF_N_POINTS];
  gfloat traits[SF_N_TRAITS][SF_N_POINTS];
  SfPoint inside[SF_N_POINTS]; /* a little further from the line */
  guint32 cell[SF_N_POINTS], region[SF_N_POINTS];

  /* The regions on its own side and across the line, numbered from 0. */
  guint32 sides[2][SF_N_POINTS], n_regions;
} SfPoints;

/* `size` is that of the frame before, by which this one is measured too, or 0.
 */
SfPoints *sf_points_take (const SfGroups *regions, const SfPlane *lines,
                          gfloat size);

/* Falls from 1 as a squared distance grows. */
static inline gfloat
sf_nearness (gfloat squared)
{
  gfloat once = 1 / (1 + squared);

  return once * once * once;
}
