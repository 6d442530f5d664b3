/* Gives each cell the colour of its counterpart in the frame before. */
#pragma once

#include "flats/map.h"

typedef struct
{
  const SfMap *map;
  const SfPlane *lines;
} SfFrame;

typedef struct
{
  SfList runs;    /* SfColorRun: the frame in its new colours */
  gfloat *doubts; /* for each cell, up to 1, and 0 if it is sure enough */
} SfCarried;

/* The election's runs are the flats of the frame before. */
SfCarried sf_carry (SfJob *job, SfFrame frame, SfFrame before,
                    const SfElection *election);
