#include "judge.h"

#include <math.h>

/* The less the door looks like a gap, the more of a place it takes. */
gboolean
sf_room_stands_behind_gap (const SfRooms *rooms, const SfRoom *room,
                           const SfDoor *door)
{
  gfloat square = door->width * door->width;

  if (door->width > (gfloat) rooms->gap + SF_DOOR_ALLOWANCE)
    return FALSE;
  if (sf_room_holds_ball (rooms, room))
    return TRUE;
  if (door->kind == SF_DOOR_BETWEEN_ENDS)
    return room->area > 0.4f * square + 8;
  if (door->kind == SF_DOOR_NECK)
    return room->area > square + 8 && room->width > 1.1f * door->width + 1;
  return door->kind == SF_DOOR_AT_ONE_END && room->area > 100
         && room->width > 2.5f * door->width;
}

gboolean
sf_room_stands_behind_any_gap (const SfRooms *rooms, const SfRoom *room,
                               const SfDoor *door)
{
  gfloat square = door->width * door->width;

  if (door->kind == SF_DOOR_BETWEEN_ENDS)
    return room->area > 0.4f * square + 8;
  return room->area > 100 && room->width > 3 * door->width;
}

gfloat
sf_door_openness (const SfDoor *door)
{
  return door->width / (float[]){ 1, 2, 3, 10 }[door->kind];
}
