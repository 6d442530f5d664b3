/* Divides paper into rooms: sets of triangles that no gap separates. */
#pragma once

#include "delaunay.h"

/* A gap size at which every door is looked at. */
#define SF_ANY_GAP (2 * SF_DELAUNAY_MAX_SIDE)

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

typedef struct
{
  const SfPlane *paper;
  SfRect window; /* paper outside it is not known */
  gint gap;
  gboolean diagonal;
  SfMesh *mesh;
  SfRoom *rooms; /* one for each triangle */
  SfList doors;  /* those still shut, in the order that they are tried */
} SfRooms;

/* Whether a room is enough of a place to be kept apart by this door. */
typedef gboolean (*SfRoomTest) (const SfRooms *rooms, const SfRoom *room,
                                const SfDoor *door);

/* Every narrowing starts as a shut door. */
SfRooms *sf_rooms_new (const SfPlane *paper, SfRect window, gint gap,
                       gboolean diagonal);
void sf_rooms_free (SfRooms *rooms);

/* Opens each door unless the rooms on both its sides stand. */
void sf_rooms_open_doors (SfRooms *rooms, SfRoomTest stands);

/* The test for gaps of up to the size that the rooms were made with. */
gboolean sf_room_stands_behind_gap (const SfRooms *rooms, const SfRoom *room,
                                    const SfDoor *door);

/* `behind` is 0 or 1. */
SfRoom *sf_rooms_beside (SfRooms *rooms, const SfDoor *door, gint behind);
SfRoom *sf_rooms_of_triangle (SfRooms *rooms, guint32 triangle);
SfRoom *sf_rooms_of_pixel (SfRooms *rooms, SfPoint pixel);

/* Both are roots. */
void sf_rooms_join (SfRooms *rooms, SfRoom *first, SfRoom *second);
