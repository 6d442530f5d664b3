/* A page of boxes, and what an artist does to it between runs of flats. It
 * knows the right colour of every pixel without asking the code under test. */
#pragma once

#include "base/geometry.h"

#define N_ACTIONS 6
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
  gint sheet;          /* the layer that has it, in a group */
} Pixel;

/* The lines and the flats, or a duplicate of both. */
typedef struct
{
  SfPoint corner; /* in the image */
  gboolean is_hidden;
} Copy;

typedef struct
{
  GRand *rand;
  gint width, height, pen;
  Copy copies[N_ACTIONS + 1];
  gint newest; /* the one that the artist works on */
  Pixel *pixels;
  Region regions[N_BOXES + 1];
  gboolean uses_scribbles, is_automatic, is_group;
  gboolean is_redrawn; /* since the last run */
  GString *story;
  guint32 claimed; /* a bit for each region that was given a colour */
  guint n_colors;
} World;

void world_init (World *world, guint32 seed);
void world_clear (World *world);
void world_act (World *world);

/* The index of a pixel's region, or ON_LINE. */
gint world_find_region (const World *world, SfPoint at);
