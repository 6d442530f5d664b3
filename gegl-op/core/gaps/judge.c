/* A gap is spanned by a fan of doors with slivers between them. A rough first
 * pass leaves one door of each fan. Only those are weighed, and are then tried
 * from the least like a gap to the most, so that a pocket between a neck and a
 * gap has joined its room by the time that the gap is judged. */
#include "judge.h"

#include <math.h>

#include "base/radix.h"
#include "base/share.h"

/* A sliver is no larger than this share of the door's square and some pixels,
 * or is no wider than grain. */
#define SLIVER_SHARE 0.05f
#define SLIVER_PIXELS 6
#define GRAIN 5

#define NEVER (-100.0f)

/* The log odds that shut a door. A leak is worse than a pocket. */
#define ENOUGH (-0.25f)
/* With no size given, the user has not said that there are any gaps. */
#define ENOUGH_FOR_ANY_GAP 0.75f
/* From this width to twice as much, an opening grows more likely to be meant.
 * In a large room, that begins at a share of its width. */
#define USUAL_GAP 22
#define FINE_PEN 2
#define USUAL_SHARE 0.125f
#define MEANT 9
/* Rooms shut a door whatever its signs if they are so many times as wide, or
 * have so many times its square. */
#define ROOMY_AT_BORDER 3
#define ROOMY 10
#define SQUARES_AT_ONE_END 20
#define SQUARES_BETWEEN_ENDS 4
#define LARGE_ROOM 36
/* As a share of the dots in a screentone. */
#define SOME_DOTS 0.3f

/* The narrowest go last as they are: grain has too many to sort again. */
static gfloat
rank_roughly (const SfRooms *rooms, const SfDoor *door)
{
  return door->width > GRAIN ? sf_door_add_aims (door) : INFINITY;
}

static gboolean
is_a_place (const SfRooms *rooms, const SfRoom *room, const SfDoor *door)
{
  return door->width <= (gfloat) rooms->gap + SF_DOOR_ALLOWANCE
         && (room->chosen || sf_room_holds_ball (rooms, room)
             || (room->width > GRAIN
                 && room->area > SLIVER_SHARE * door->width * door->width
                                     + SLIVER_PIXELS));
}

/* A fine pen leaves gaps of more pen widths than a bold one, and at a high
 * resolution any pen may be a fine one. */
static gfloat
get_usual_gap (const SfRooms *rooms)
{
  return USUAL_GAP * rooms->unit * MIN (rooms->unit, FINE_PEN);
}

static gfloat
odds_of_being_meant (const SfDoor *door, gfloat usual)
{
  return MEANT * CLAMP (door->width / usual - 1, 0, 1);
}

typedef struct
{
  const SfRooms *rooms;
  gint gap;
  SfSuspect *suspects;
} Weighing;

static void
weigh_doors (gsize first, gsize end, gpointer data)
{
  const Weighing *weighing = data;
  SfWeighFunc weigh = sf_weigh_choose ();

  for (gsize i = first; i < end; i++)
    {
      SfDoor door = SF_LIST_AT (&weighing->rooms->doors, SfDoor, i);
      SfOdds odds = { NEVER - door.width, { { NEVER }, { NEVER } } };

      weigh (weighing->rooms, &door, weighing->gap, &odds);
      if (!weighing->gap)
        odds.rank -=
            odds_of_being_meant (&door, get_usual_gap (weighing->rooms)) / 2;
      weighing->suspects[i] = (SfSuspect){ door, odds };
    }
}

static guint64
rank_of (gconstpointer suspect)
{
  return sf_float_key (((const SfSuspect *) suspect)->odds.rank);
}

SfList
sf_rooms_list_suspects (SfRooms *rooms, gint gap)
{
  SfJob *job = rooms->mesh->job;

  sf_rooms_rank_doors (rooms, rank_roughly);
  sf_rooms_open_doors (rooms, is_a_place);

  gsize count = rooms->doors.length;
  SfList suspects = { SF_NEW (job, SfSuspect, count), count, count, 0 };

  sf_job_share_items (job, count, weigh_doors,
                      &(Weighing){ rooms, gap, suspects.items });
  sf_list_sort_by_keys (job, &suspects, sizeof (SfSuspect),
                        (SfKeyFunc[]){ rank_of, NULL });
  return suspects;
}

/* Whether a room is so large that it shuts a door, whatever the door's signs.
 */
static gboolean
is_roomy_for_any_gap (const SfRooms *rooms, const SfRoom *room,
                      const SfDoor *door)
{
  gfloat width = door->width;

  /* A long stroke that stops short of a line. */
  if (door->kind == SF_DOOR_AT_ONE_END && width > GRAIN * rooms->unit
      && room->width > MAX (2 * width, LARGE_ROOM * rooms->unit)
      && room->area > SQUARES_AT_ONE_END * width * width)
    return TRUE;
  return room->width > ROOMY * width;
}

static gboolean
is_roomy (const SfRooms *rooms, const SfRoom *room, const SfDoor *door,
          gint gap)
{
  gfloat width = door->width;

  /* The network has not seen so wide a break. */
  if (door->kind == SF_DOOR_BETWEEN_ENDS && width > 2 * USUAL_GAP
      && room->area > SQUARES_BETWEEN_ENDS * width * width)
    return TRUE;
  /* The picture's edge is no line, unless a stroke runs at it. */
  if (door->kind == SF_DOOR_PLAIN && sf_door_is_at_border (rooms, door)
      && room->width <= (gfloat) (ROOMY_AT_BORDER * gap))
    return FALSE;
  return sf_room_holds_ball (rooms, room);
}

/* Dots that touch a line look like the ends of strokes. */
static gboolean
is_among_dots (const SfRooms *rooms, const SfDoor *door)
{
  return sf_dots_are_crowded (rooms->dots,
                              (SfPoint){ door->first->x, door->first->y },
                              rooms->unit, SOME_DOTS);
}

/* A `gap` of 0 is any size. */
static gboolean
is_gap (SfRooms *rooms, const SfSuspect *suspect, gint gap)
{
  const SfDoor *door = &suspect->door;
  gboolean are_roomy = TRUE, is_likely = TRUE;

  for (gint side = 0; side < 2; side++)
    {
      const SfRoom *room = sf_rooms_beside (rooms, door, side);
      gfloat odds =
          sf_room_odds (rooms, room, door, suspect->odds.per_size[side]);
      gfloat usual = MAX (get_usual_gap (rooms), USUAL_SHARE * room->width);

      are_roomy &= gap ? is_roomy (rooms, room, door, gap)
                       : is_roomy_for_any_gap (rooms, room, door);
      is_likely &=
          gap ? odds > ENOUGH
              : odds - odds_of_being_meant (door, usual) > ENOUGH_FOR_ANY_GAP;
    }
  return are_roomy || (is_likely && (gap || !is_among_dots (rooms, door)));
}

SfRooms *
sf_rooms_judge (const SfPlane *paper, SfRect window, gint gap, gfloat unit,
                gboolean diagonal)
{
  SfRooms *rooms =
      sf_rooms_new (paper, window, gap ? gap : (gint) (SF_MAX_RADIUS * unit),
                    unit, diagonal, SF_SHUT_SUSPECTS, SF_BORDER_OPEN);
  SfList suspects = sf_rooms_list_suspects (rooms, gap);

  /* A pinhole must hold even if small rooms lie behind it, so it waits until
   * they have joined the large ones. */
  for (gint for_pinholes = 0; for_pinholes < 2; for_pinholes++)
    for (const SfSuspect *suspect = suspects.items;
         suspect < SF_LIST_END (&suspects, SfSuspect); suspect++)
      {
        if ((suspect->door.width <= GRAIN) == for_pinholes
            && !is_gap (rooms, suspect, gap))
          sf_rooms_join (rooms, sf_rooms_beside (rooms, &suspect->door, 0),
                         sf_rooms_beside (rooms, &suspect->door, 1));
        sf_job_tick (paper->job);
      }
  sf_list_clear (paper->job, &suspects);
  return rooms;
}
