/* Which doors are gaps in a line. */
#pragma once

#include "rooms.h"

/* The rooms that gaps of up to this size keep apart, or for 0 of any size. */
SfRooms *sf_rooms_judge (const SfPlane *paper, SfRect window, gint gap,
                         gboolean diagonal);

/* The higher, the more that a door looks like a gap, whatever lies behind it.
 */
gfloat sf_door_rank (const SfRooms *rooms, const SfDoor *door);
