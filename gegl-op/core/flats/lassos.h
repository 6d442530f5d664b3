/* The hints that are areas. They take no part in dividing the page, and are
 * laid over the finished flats. */
#pragma once

#include "map.h"

typedef struct
{
  guint32 color;
  gboolean stays_within;
  guint32 under; /* the colour that it then keeps to */
} SfLasso;

typedef struct
{
  SfLasso *all;     /* by the number that a run has for its colour */
  SfColorRun *runs; /* by row, and in a row in the order of the hints */
  gsize *starts;    /* each row's first run, and one more; or NULL for none */
} SfLassos;

/* `find_color` tells what the flats have at a place without them. */
SfLassos sf_lassos_draw (SfJob *job, const SfFlatsRequest *request,
                         const SfMap *map,
                         guint32 (*find_color) (SfPoint at, gpointer data),
                         gpointer data);

/* Calls `func` for the parts of a run, each with the colour that is on top. */
void sf_lassos_lay_over (const SfLassos *lassos, const SfColorRun *run,
                         SfRunFunc func, gpointer data);
