/* Finds each point's counterpart in the frame before. */
#pragma once

#include "points.h"

typedef struct
{
  const SfPoints *points;
  /* How much of each point goes to each of the frame before. */
  gfloat shares[SF_N_POINTS][SF_N_POINTS];
  /* The way to its likeliest counterpart, and how like that it is, up to 1. */
  gfloat across[SF_N_POINTS], down[SF_N_POINTS], likeness[SF_N_POINTS];
  gfloat trust[SF_N_POINTS];
} SfMatches;

/* Neither frame is empty. `shift` leads to the same place in the one before. */
SfMatches *sf_points_match (SfJob *job, const SfPoints *points,
                            const SfPoints *before, SfPoint shift);

/* The smoothed way from any place, which lies in `region`. */
SfPoint sf_matches_get_motion (const SfMatches *matches, gfloat x, gfloat y,
                               guint32 region);
