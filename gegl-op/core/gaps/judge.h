/* Which doors are gaps in a line. */
#pragma once

#include "rooms.h"

/* For gaps of up to the size that the rooms were made with. */
gboolean sf_room_stands_behind_gap (const SfRooms *rooms, const SfRoom *room,
                                    const SfDoor *door);

/* For gaps whose size no one has given. */
gboolean sf_room_stands_behind_any_gap (const SfRooms *rooms,
                                        const SfRoom *room, const SfDoor *door);

/* The less, the more that a door looks like a gap. */
gfloat sf_door_openness (const SfDoor *door);
