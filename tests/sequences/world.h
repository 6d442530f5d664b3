/* A page of boxes, and what an artist does to it between runs of flats. It
 * knows the right colour of every pixel without asking the code under test. */
#pragma once

#include "base/geometry.h"

#define N_BOXES 4
#define BACKGROUND N_BOXES
#define ON_LINE (-1)

typedef struct
{
  SfRect cell, box; /* the box has no width until it is drawn */
  SfPoint anchor;   /* where its hints go; always inside */
  guint32 color;    /* 0 if a run is free to choose it */

} Region;

typedef struct
{
  guint32 flat, scribble;
  gboolean is_painted; /* so a run must keep it */
  gboolean is_mixed;   /* scaling has blended it with paint */
  gboolean is_blended; /* or with another region */
} Pixel;

typedef struct
{
  GRand *rand;
  gint width, height, pen;
  SfPoint corner; /* of both layers, in the image */
  Pixel *pixels;
  Region regions[N_BOXES + 1];
  gboolean uses_scribbles, is_automatic;
  GString *story;
  guint32 claimed; /* a bit for each region that was given a colour */
  guint n_colors;
} World;

void world_init (World *world, guint32 seed);
void world_clear (World *world);
void world_act (World *world);

/* The index of a pixel's region, or ON_LINE. */
gint world_find_region (const World *world, SfPoint at);
