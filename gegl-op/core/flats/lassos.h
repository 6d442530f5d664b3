/* The hints that are areas. They take no part in dividing the page, and are
 * laid over the finished flats. */
#pragma once

#include "map.h"

typedef struct
{
  SfColorRun *runs; /* by row, and in a row in the order of the hints */
  gsize *starts;    /* each row's first run, and one more; or NULL for none */
} SfLassos;

SfLassos sf_lassos_draw (SfJob *job, const SfFlatsRequest *request,
                         const SfMap *map);

/* Calls `func` for the parts of a run, each with the colour that is on top. */
void sf_lassos_lay_over (const SfLassos *lassos, const SfColorRun *run,
                         SfRunFunc func, gpointer data);
