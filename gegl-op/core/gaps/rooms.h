/* Divides paper into rooms: sets of triangles that no gap separates. */
#pragma once

#include "delaunay.h"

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
} SfRooms;

SfRooms *sf_rooms_new (const SfPlane *paper, SfRect window, gint gap,
                       gboolean diagonal);
void sf_rooms_free (SfRooms *rooms);

SfRoom *sf_rooms_of_triangle (SfRooms *rooms, guint32 triangle);
SfRoom *sf_rooms_of_pixel (SfRooms *rooms, SfPoint pixel);

/* Both are roots. */
void sf_rooms_join (SfRooms *rooms, SfRoom *first, SfRoom *second);
