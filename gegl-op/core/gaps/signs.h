/* How much a door looks like a gap in a line. */
#pragma once

#include "rooms.h"

/* Six stretches of outline each way from both ends, as x and y, then 16 rays,
 * and six signs of the door itself. */
#define SF_N_SIGNS 70
#define SF_N_SIZES 4

typedef struct
{
  /* The log odds of a gap, whatever lies behind the door. */
  gfloat rank;
  /* For each side, what sf_room_odds() makes of a room there. */
  gfloat per_size[2][SF_N_SIZES];
} SfOdds;

/* The door as seen from each side. A `gap` of 0 is any size. Its middle is
 * left out, down to `seen_width`. Returns FALSE for a door that no ink points
 * across, or that runs through ink. */
gboolean sf_door_read_signs (const SfRooms *rooms, const SfDoor *door, gint gap,
                             gfloat seen_width, gfloat signs[2][SF_N_SIGNS]);

/* Leaves the odds alone for a door without signs. */
typedef void (*SfWeighFunc) (const SfRooms *rooms, const SfDoor *door, gint gap,
                             SfOdds *odds);

SfWeighFunc sf_weigh_choose (void);

/* The log odds that the door parts this room from another. They never fall as
 * the room grows, so what a window cuts off cannot shut a door. */
gfloat sf_room_odds (const SfRooms *rooms, const SfRoom *room,
                     const SfDoor *door, const gfloat per_size[SF_N_SIZES]);
