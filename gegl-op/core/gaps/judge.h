/* Which doors are gaps in a line. */
#pragma once

#include "signs.h"

typedef struct
{
  _Alignas(16) SfDoor door; /* for sorting */
  SfOdds odds;
} SfSuspect;

/* The rooms that gaps of up to this size keep apart, or for 0 of any size. */
SfRooms *sf_rooms_judge (const SfPlane *paper, SfRect window, gint gap,
                         gfloat unit, gboolean diagonal);

/* Opens the doors that have a mere sliver on one side, unless it is chosen.
 * Returns the others as SfSuspect, from the least like a gap to the most. */
SfList sf_rooms_list_suspects (SfRooms *rooms, gint gap);
