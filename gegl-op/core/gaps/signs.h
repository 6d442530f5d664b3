/* How much a door looks like a gap in a line. */
#pragma once

#include "rooms.h"

/* Four stretches of outline each way from both ends, as x and y, then the
 * door's width and whether it ends at the picture's edge. */
#define SF_N_SIGNS 34
#define SF_N_SIZES 4

typedef struct
{
  /* The log odds of a gap, whatever lies behind the door. */
  gfloat rank;
  /* For each side, what sf_room_odds() makes of a room there. */
  gfloat per_size[2][SF_N_SIZES];
} SfOdds;

/* The door as seen from each side. Returns FALSE for a door through ink. */
gboolean sf_door_read_signs (const SfPlane *paper, const SfDoor *door,
                             gfloat signs[2][SF_N_SIGNS]);

/* Leaves the odds alone for a door through ink. */
void sf_door_weigh (const SfPlane *paper, const SfDoor *door, SfOdds *odds);

/* The log odds that the door parts this room from another. They never fall as
 * the room grows, so what a window cuts off cannot shut a door. */
gfloat sf_room_odds (const SfRoom *room, const SfDoor *door,
                     const gfloat per_size[SF_N_SIZES]);
