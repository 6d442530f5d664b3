/* With a size, a door is a gap if it is no wider, and either a wider ball fits
 * on both sides or it bridges a break in a line with more than a sliver behind
 * it.
 *
 * With none, the signs of a gap are added up as log odds. Their weights are
 * from a logistic regression on the doors of drawings with gaps cut in. */
#include "judge.h"

#include <math.h>

/* For each end's aim across the door, and for the blunter end's sharpness. */
#define WORSE_AIM 3.2f
#define BETTER_AIM 4.7f
#define SHARPNESS 2.5f
/* The picture's edge has neither. */
#define AT_THE_EDGE 1.8f
/* For the logarithms of the door's width, and of the room's area in squares of
 * it. Each counts up to a limit. */
#define WIDTH 0.9f
#define COUNTED_WIDTH 14
#define AREA 0.8f
#define COUNTED_AREA 8
/* From this width to twice as much, an opening grows more likely to be meant.
 * In a large room, that begins at a share of its width. */
#define USUAL_GAP 22
#define USUAL_SHARE 0.125f
#define MEANT 9

/* The sum that shuts a door. */
#define ENOUGH 9.6f
/* Whatever the signs, a usual gap shuts between rooms so many times as wide. */
#define ROOMY 6
#define LEAST_AREA 8

static gfloat
add_signs (const SfRooms *rooms, const SfDoor *door)
{
  const SfSite *a = door->first, *b = door->last;
  gfloat length = hypotf ((gfloat) (a->x - b->x), (gfloat) (a->y - b->y));
  gfloat aim_a = sf_aim (a, b, length), aim_b = sf_aim (b, a, length);
  gboolean is_inside = sf_grid_contains (rooms->paper, a->x, a->y)
                       && sf_grid_contains (rooms->paper, b->x, b->y);

  return WORSE_AIM * MIN (aim_a, aim_b) + BETTER_AIM * MAX (aim_a, aim_b)
         + SHARPNESS
               * fminf (hypotf (a->point_x, a->point_y),
                        hypotf (b->point_x, b->point_y))
         + (is_inside ? 0 : AT_THE_EDGE)
         + WIDTH * logf (MIN (door->width, COUNTED_WIDTH));
}

static gboolean
is_too_wide (const SfRooms *rooms, const SfDoor *door)
{
  return door->width > (gfloat) rooms->gap + SF_DOOR_ALLOWANCE;
}

static gfloat
wideness (const SfDoor *door, gfloat usual)
{
  return CLAMP (door->width / usual - 1, 0, 1);
}

/* Of two doors that look alike, the wider opens first. */
gfloat
sf_door_rank (const SfRooms *rooms, const SfDoor *door)
{
  return add_signs (rooms, door) - logf (door->width)
         - MEANT / 2.0f * wideness (door, USUAL_GAP);
}

/* A strand does not, though the corners at its mouth point across it. */
static gboolean
widens (const SfRoom *room, const SfDoor *door)
{
  return room->width > 1.1f * door->width + 1;
}

static gboolean
stands_without_size (const SfRooms *rooms, const SfRoom *room,
                     const SfDoor *door)
{
  gfloat squares = (room->area + LEAST_AREA) / (door->width * door->width);

  if (door->width <= USUAL_GAP && room->width > ROOMY * door->width)
    return TRUE;
  return !is_too_wide (rooms, door) && room->area >= LEAST_AREA
         && (door->kind == SF_DOOR_BETWEEN_ENDS || widens (room, door))
         && add_signs (rooms, door) + AREA * logf (MIN (squares, COUNTED_AREA))
                    - MEANT
                          * wideness (
                              door, MAX (USUAL_GAP, USUAL_SHARE * room->width))
                > ENOUGH;
}

/* The less the door looks like a gap, the more of a place it takes. */
static gboolean
stands_with_size (const SfRooms *rooms, const SfRoom *room, const SfDoor *door)
{
  gfloat square = door->width * door->width;

  if (is_too_wide (rooms, door))
    return FALSE;
  if (sf_room_holds_ball (rooms, room))
    return TRUE;
  if (door->kind == SF_DOOR_BETWEEN_ENDS)
    return room->area > 0.4f * square + 8;
  if (door->kind == SF_DOOR_NECK)
    return room->area > square + 8 && widens (room, door);
  return door->kind == SF_DOOR_AT_ONE_END && room->area > 100
         && room->width > 2.5f * door->width;
}

SfRooms *
sf_rooms_judge (const SfPlane *paper, SfRect window, gint gap,
                gboolean diagonal)
{
  SfRooms *rooms =
      sf_rooms_new (paper, window, gap ? gap : SF_MAX_RADIUS, diagonal,
                    gap ? SF_SHUT_NARROWINGS : SF_SHUT_SUSPECTS);

  sf_rooms_rank_doors (rooms, gap ? NULL : sf_door_rank);
  sf_rooms_open_doors (rooms, gap ? stands_with_size : stands_without_size);
  return rooms;
}
