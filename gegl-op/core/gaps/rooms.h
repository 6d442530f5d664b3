/* Divides paper into rooms: sets of triangles that no gap separates. */
#pragma once

#include "delaunay.h"

/* A gap size at which every door is looked at. */
#define SF_ANY_GAP (2 * SF_DELAUNAY_MAX_SIDE)

/* Widths run between the centres of ink pixels, which adds a pixel to an
 * upright opening and a little more to a slanted one. */
#define SF_DOOR_ALLOWANCE 1.5f
#define SF_ROOM_ALLOWANCE 3

/* In the order of how much they look like a gap. */
typedef enum
{
  SF_DOOR_PLAIN,
  SF_DOOR_AT_ONE_END,   /* a stroke stops short of other ink */
  SF_DOOR_NECK,         /* the ink bulges in from both sides */
  SF_DOOR_BETWEEN_ENDS, /* two strokes point at each other */
  SF_DOOR_WALL,
} SfDoorKind;

typedef struct
{
  gfloat width;
  SfDoorKind kind;
  gfloat rank; /* the lowest is tried first */
  guint32 side;
  const SfSite *first, *last;
} SfDoor;

typedef struct
{
  guint32 parent;
  /* The rest holds for a room's root. */
  gfloat width; /* of the widest ball that fits */
  gfloat area;
  guint8 near_window_edge, chosen;
} SfRoom;

typedef enum
{
  SF_SHUT_NARROWINGS,
  SF_SHUT_SUSPECTS, /* and each door that any ink points across */
  SF_SHUT_ALL,
} SfShutDoors;

/* What lies beyond the picture's edge. */
typedef enum
{
  SF_BORDER_OPEN,     /* more paper, for doors that no ink runs at */
  SF_BORDER_MIRRORED, /* the picture's mirror image, for all doors and rooms */
} SfBorder;

typedef struct
{
  const SfPlane *paper;
  SfRect window; /* paper outside it is not known */
  gint gap;
  gfloat unit; /* the pixels to each length that is fixed in the code */
  gboolean diagonal;
  SfShutDoors shut;
  SfBorder border;
  SfPlane *dots;
  SfMesh *mesh;
  SfRoom *rooms; /* one for each triangle */
  SfList doors;  /* those still shut, in the order that they are tried */
} SfRooms;

/* Whether a room is enough of a place to be kept apart by this door. */
typedef gboolean (*SfRoomTest) (const SfRooms *rooms, const SfRoom *room,
                                const SfDoor *door);

/* How squarely the ink at `from` points at `to`, up to 1. */
static inline gfloat
sf_aim (const SfSite *from, const SfSite *to, gfloat distance)
{
  return (from->point_x * (gfloat) (to->x - from->x)
          + from->point_y * (gfloat) (to->y - from->y))
         / distance;
}

static inline gfloat
sf_door_add_aims (const SfDoor *door)
{
  return sf_aim (door->first, door->last, door->width)
         + sf_aim (door->last, door->first, door->width);
}

static inline gboolean
sf_door_is_at_border (const SfRooms *rooms, const SfDoor *door)
{
  return !sf_grid_contains (rooms->paper, door->first->x, door->first->y)
         || !sf_grid_contains (rooms->paper, door->last->x, door->last->y);
}

static inline gboolean
sf_room_holds_ball (const SfRooms *rooms, const SfRoom *room)
{
  return room->width > (gfloat) rooms->gap + SF_ROOM_ALLOWANCE;
}

/* The doors are in no order yet. */
SfRooms *sf_rooms_new (const SfPlane *paper, SfRect window, gint gap,
                       gfloat unit, gboolean diagonal, SfShutDoors shut,
                       SfBorder border);
void sf_rooms_free (SfRooms *rooms);

/* Without a `rank`, the doors go by their kind and then from the widest down.
 */
void sf_rooms_rank_doors (SfRooms *rooms, gfloat (*rank) (const SfRooms *rooms,
                                                          const SfDoor *door));

/* Opens each door unless the rooms on both its sides stand. */
void sf_rooms_open_doors (SfRooms *rooms, SfRoomTest stands);

/* `behind` is 0 or 1. */
SfRoom *sf_rooms_beside (SfRooms *rooms, const SfDoor *door, gint behind);
SfRoom *sf_rooms_of_triangle (SfRooms *rooms, guint32 triangle);
SfRoom *sf_rooms_of_pixel (SfRooms *rooms, SfPoint pixel);

/* Both are roots. */
void sf_rooms_join (SfRooms *rooms, SfRoom *first, SfRoom *second);

SfPlane *sf_rooms_draw_chosen (SfRooms *rooms);
