/* A ball can roll from one Delaunay triangle into the next exactly when it is
 * no wider than the side between them. So sides are doors. They are opened
 * from the widest to the narrowest, and one stays shut if it is judged a gap.
 * Every other door opens, which is how tips and strands stay with their room.
 */
#include "rooms.h"

#include <math.h>

#include "base/radix.h"
#include "base/share.h"

/* Limits on sf_aim(). Each wall of a strand that leaves a room squarely aims
 * across it at 0.5, so that alone must never close a door. */
#define ENDS_EACH 0.5f
#define ENDS_TOGETHER 1.28f
#define NECK_EACH 0.3f
#define NECK_TOGETHER 1.0f
#define ONE_END 0.85f
#define SUSPECT 0.6f

#define LOOK_AHEAD 16

static guint32
find_root (SfRoom *rooms, guint32 index)
{
  while (rooms[index].parent != index)
    index = rooms[index].parent = rooms[rooms[index].parent].parent;
  return index;
}

SfRoom *
sf_rooms_of_triangle (SfRooms *rooms, guint32 triangle)
{
  return &rooms->rooms[find_root (rooms->rooms, triangle)];
}

SfRoom *
sf_rooms_of_pixel (SfRooms *rooms, SfPoint pixel)
{
  return sf_rooms_of_triangle (rooms, sf_mesh_locate (rooms->mesh, pixel));
}

void
sf_rooms_join (SfRooms *rooms, SfRoom *first, SfRoom *second)
{
  SfRoom *large = first->area >= second->area ? first : second;
  SfRoom *small = large == first ? second : first;

  if (first == second)
    return;
  small->parent = large->parent;
  large->width = MAX (large->width, small->width);
  large->area += small->area;
  large->near_window_edge |= small->near_window_edge;
  large->chosen |= small->chosen;
}

static inline gfloat
squared_distance (const SfSite *a, const SfSite *b)
{
  gfloat x = (gfloat) (a->x - b->x), y = (gfloat) (a->y - b->y);

  return x * x + y * y;
}

static inline SfDoor
describe_door (const SfRooms *rooms, guint32 triangle, guint side)
{
  const SfSite *a = sf_mesh_site (rooms->mesh, triangle, side),
               *b = sf_mesh_site (rooms->mesh, triangle, sf_next_corner (side));
  gfloat squared = squared_distance (a, b);
  SfDoor door = {
    sqrtf (squared), SF_DOOR_PLAIN, 0, 4 * triangle + side, a, b
  };

  /* Neighbouring sites are the line itself. */
  if (squared < 4)
    {
      if (!rooms->diagonal || squared == 1
          || !sf_plane_get (rooms->paper, a->x, b->y)
          || !sf_plane_get (rooms->paper, b->x, a->y))
        door.kind = SF_DOOR_WALL;
      return door;
    }
  if (door.width > (gfloat) rooms->gap + SF_DOOR_ALLOWANCE)
    {
      if (sf_door_is_at_border (rooms, &door))
        door.width = 2 * door.width - 2;
      return door;
    }

  gfloat aim_a = sf_aim (a, b, door.width), aim_b = sf_aim (b, a, door.width);

  if (MIN (aim_a, aim_b) > ENDS_EACH && aim_a + aim_b > ENDS_TOGETHER)
    door.kind = SF_DOOR_BETWEEN_ENDS;
  else if (MIN (aim_a, aim_b) > NECK_EACH && aim_a + aim_b > NECK_TOGETHER)
    door.kind = SF_DOOR_NECK;
  else if (MAX (aim_a, aim_b) > ONE_END)
    door.kind = SF_DOOR_AT_ONE_END;
  /* The picture's edge is no line. Unless ink runs at it, the paper is taken to
   * go on beyond it as in a mirror. */
  else if (sf_door_is_at_border (rooms, &door)
           && (rooms->border == SF_BORDER_MIRRORED || aim_a + aim_b <= SUSPECT))
    door.width = 2 * door.width - 2;
  return door;
}

/* Doors open in the order of their rank, their looks, and last their position:
 * never their index. */
static guint64
rank_of (gconstpointer door)
{
  return sf_float_key (((const SfDoor *) door)->rank);
}

static inline guint64
looks_of (gconstpointer item)
{
  const SfDoor *door = item;

  return (guint64) (door->kind >= SF_DOOR_NECK ? door->kind : 0) << 32
         | (guint32) ~sf_float_key (door->width);
}

static inline guint64
position_of (gconstpointer item)
{
  const SfDoor *door = item;

  /* The frame begins two pixels outside the picture. */
  return (guint64) (door->first->y + door->last->y + 4) << 32
         | (guint32) (door->first->x + door->last->x + 4);
}

static inline gboolean
opens_before (const SfDoor *a, const SfDoor *b)
{
  return looks_of (a) != looks_of (b) ? looks_of (a) < looks_of (b)
                                      : position_of (a) < position_of (b);
}

typedef struct
{
  SfRooms *rooms;
  gfloat (*rank) (const SfRooms *rooms, const SfDoor *door);
} Ranking;

static void
rank_stretch (gsize first, gsize end, gpointer data)
{
  const Ranking *ranking = data;
  SfDoor *doors = ranking->rooms->doors.items;

  for (gsize i = first; i < end; i++)
    doors[i].rank = ranking->rank (ranking->rooms, &doors[i]);
}

void
sf_rooms_rank_doors (SfRooms *rooms,
                     gfloat (*rank) (const SfRooms *rooms, const SfDoor *door))
{
  SfJob *job = rooms->mesh->job;

  if (rank)
    sf_job_share_items (job, rooms->doors.length, rank_stretch,
                        &(Ranking){ rooms, rank });
  sf_list_sort_by_keys (
      job, &rooms->doors, sizeof (SfDoor),
      (SfKeyFunc[]){ position_of, looks_of, rank ? rank_of : NULL, NULL });
}

SfRoom *
sf_rooms_beside (SfRooms *rooms, const SfDoor *door, gint behind)
{
  guint32 twin = rooms->mesh->triangles[door->side >> 2].twin[door->side & 3];

  return sf_rooms_of_triangle (rooms, (behind ? twin : door->side) >> 2);
}

/* The order of the doors leaps about the picture. */
SF_PREFETCHER void
prefetch_rooms (const SfRooms *rooms, gsize index)
{
  guint32 triangle =
      SF_LIST_AT (&rooms->doors, SfDoor,
                  MIN (index + LOOK_AHEAD, rooms->doors.length - 1))
          .side
      >> 2;

  __builtin_prefetch (&rooms->mesh->triangles[triangle].twin[1]);
  __builtin_prefetch (&rooms->rooms[triangle]);
}

void
sf_rooms_open_doors (SfRooms *rooms, SfRoomTest stands)
{
  SfDoor *doors = rooms->doors.items;
  gsize n_shut = 0;

  for (gsize i = 0; i < rooms->doors.length; i++)
    {
      prefetch_rooms (rooms, i);

      SfRoom *here = sf_rooms_beside (rooms, &doors[i], 0),
             *there = sf_rooms_beside (rooms, &doors[i], 1);

      if (here != there && stands (rooms, here, &doors[i])
          && stands (rooms, there, &doors[i]))
        doors[n_shut++] = doors[i];
      else
        sf_rooms_join (rooms, here, there);
      sf_job_tick (rooms->mesh->job);
    }
  rooms->doors.length = n_shut;
}

/* The window, less a margin on the sides where the picture goes on. */
static SfRect
trusted_part (const SfRooms *rooms)
{
  SfRect window = rooms->window;
  gint margin = (gint) (SF_OUTLINE_REACH * rooms->unit) + 2;
  gint left = window.x > 0 ? window.x + margin : -1,
       top = window.y > 0 ? window.y + margin : -1;
  gint right = window.x + window.width, bottom = window.y + window.height;

  right += right < rooms->paper->width ? -margin : 1;
  bottom += bottom < rooms->paper->height ? -margin : 1;
  return (SfRect){ left, top, right - left, bottom - top };
}

/* Makes a room of one triangle, and returns its first door to open. */
static SfDoor
start_room (SfRooms *rooms, guint32 triangle, SfRect trusted, guint8 *doors)
{
  const SfSite *corners[3];
  SfRoom room = { .parent = triangle };
  SfDoor best = { .kind = SF_DOOR_WALL };
  gfloat squares[3];

  *doors = 0;
  for (guint i = 0; i < 3; i++)
    {
      corners[i] = sf_mesh_site (rooms->mesh, triangle, i);
      room.near_window_edge |= !sf_rect_contains (
          trusted, (SfPoint){ corners[i]->x, corners[i]->y });
    }
  for (guint i = 0; i < 3; i++)
    {
      SfDoor door = describe_door (rooms, triangle, i);

      squares[i] = squared_distance (door.first, door.last);
      if (door.kind == SF_DOOR_WALL
          || rooms->mesh->triangles[triangle].twin[i] == SF_NO_SIDE)
        continue;
      *doors |= 1 << i;
      room.width = MAX (room.width, rooms->border == SF_BORDER_MIRRORED
                                        ? door.width
                                        : sqrtf (squares[i]));
      if (best.kind == SF_DOOR_WALL || opens_before (&door, &best))
        best = door;
    }
  room.area = (gfloat) sf_orientation (corners[0], corners[1], corners[2]) / 2;

  /* An acute triangle holds the centre of its circle, which is wider than any
   * of its sides. */
  if (2 * MAX (squares[0], MAX (squares[1], squares[2]))
      < squares[0] + squares[1] + squares[2])
    room.width =
        MAX (room.width,
             (gfloat) (sqrt ((gdouble) squares[0] * squares[1] * squares[2])
                       / (2 * room.area)));
  rooms->rooms[triangle] = room;
  return best;
}

static gboolean
is_suspect (const SfRooms *rooms, const SfDoor *door)
{
  return door->kind != SF_DOOR_WALL
         && door->width <= (gfloat) rooms->gap + SF_DOOR_ALLOWANCE
         && sf_door_add_aims (door) > SUSPECT;
}

typedef struct
{
  SfRooms *rooms;
  /* For each triangle: a bit for each door that is shut, and above them the
   * side that it opens, or 3. */
  guint8 *doors;
} Survey;

/* Opens the doors of a triangle to those from `first` up to it that one of the
 * two wants open. Only the later of two keeps their door. */
static inline void
open_exits (const Survey *survey, guint32 triangle, guint32 first)
{
  SfRooms *rooms = survey->rooms;
  guint8 *doors = survey->doors;

  for (guint side = 0; side < 3; side++)
    {
      guint32 twin = rooms->mesh->triangles[triangle].twin[side],
              other = twin >> 2;

      if (!(doors[triangle] >> side & 1) || other < first)
        continue;
      if (other < triangle && doors[triangle] >> 3 != side
          && doors[other] >> 3 != (twin & 3))
        continue;
      doors[triangle] ^= 1 << side;
      if (other < triangle)
        sf_rooms_join (rooms, sf_rooms_of_triangle (rooms, triangle),
                       sf_rooms_of_triangle (rooms, other));
    }
}

/* A lone triangle always opens its first door, so only the few doors that are
 * left after that need sorting. */
static void
start_rooms (gsize first, gsize end, gpointer data)
{
  const Survey *survey = data;
  SfRooms *rooms = survey->rooms;
  SfRect trusted = trusted_part (rooms);

  for (guint32 t = first; t < end; t++)
    {
      SfDoor best = start_room (rooms, t, trusted, &survey->doors[t]);
      gboolean stays =
          rooms->shut == SF_SHUT_ALL
          || (rooms->shut == SF_SHUT_SUSPECTS && is_suspect (rooms, &best))
          || best.kind >= SF_DOOR_NECK
          || (sf_room_holds_ball (rooms, &rooms->rooms[t])
              && best.width <= (gfloat) rooms->gap + SF_DOOR_ALLOWANCE);

      survey->doors[t] |= (stays ? 3 : best.side & 3) << 3;
      open_exits (survey, t, first);
    }
}

static void
describe_doors (gsize first, gsize end, gpointer data)
{
  const SfRooms *rooms = data;
  SfDoor *doors = rooms->doors.items;

  for (gsize i = first; i < end; i++)
    doors[i] = describe_door (rooms, doors[i].side >> 2, doors[i].side & 3);
}

static void
list_doors (SfRooms *rooms)
{
  SfMesh *mesh = rooms->mesh;
  SfJob *job = mesh->job;
  Survey survey = { rooms, SF_NEW (job, guint8, mesh->n_triangles) };

  sf_job_share_items (job, mesh->n_triangles, start_rooms, &survey);
  for (guint32 t = 0; t < mesh->n_triangles; t++)
    if (survey.doors[t] & 7)
      {
        open_exits (&survey, t, 0);
        for (guint side = 0; side < 3; side++)
          if (survey.doors[t] >> side & 1)
            SF_LIST_PUSH (job, &rooms->doors, SfDoor, .side = 4 * t + side);
        sf_job_tick (job);
      }
  sf_free (job, survey.doors);
  sf_job_share_items (job, rooms->doors.length, describe_doors, rooms);
}

SfRooms *
sf_rooms_new (const SfPlane *paper, SfRect window, gint gap, gfloat unit,
              gboolean diagonal, SfShutDoors shut, SfBorder border)
{
  SfJob *job = paper->job;
  SfRooms *rooms = SF_NEW (job, SfRooms, 1);
  SfList sites = { 0 };
  SfPlane *dots = sf_outline_trace (paper, unit, &sites);

  *rooms = (SfRooms){ paper,  window,   gap,
                      unit,   diagonal, shut,
                      border, dots,     sf_mesh_new (job, &sites, window),
                      NULL,   { 0 } };
  rooms->rooms =
      sf_alloc_unset (job, rooms->mesh->n_triangles, sizeof (SfRoom));
  list_doors (rooms);
  return rooms;
}

void
sf_rooms_free (SfRooms *rooms)
{
  SfJob *job = rooms->mesh->job;

  sf_list_clear (job, &rooms->doors);
  sf_grid_free (rooms->dots);
  sf_mesh_free (rooms->mesh);
  sf_free (job, rooms->rooms);
  sf_free (job, rooms);
}
