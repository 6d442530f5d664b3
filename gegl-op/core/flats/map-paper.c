/* The cells are rooms with every door shut that could ever matter. Their pixels
 * are the runs of paper, split where they cross such a door. */
#include "map.h"

/* A door that is nearly as wide as a room beside it is no narrowing. */
#define NARROWING 0.85f
#define ROUNDING 1.0f

static gboolean
could_matter (const SfRooms *rooms, const SfRoom *room, const SfDoor *door)
{
  if (door->kind >= SF_DOOR_NECK)
    return room->area > 0.25f * door->width * door->width + 4;
  return door->width + ROUNDING < NARROWING * room->width;
}

/* For now a run's cell is its triangle. The search for it starts at the run
 * above that begins nearest. */
static void
add_runs (SfMap *map, SfRooms *rooms, const SfPlane *cuts, gint y)
{
  const SfPlane *paper = rooms->paper;
  SfList *runs = &map->rows.runs;
  gsize first = runs->length, above = map->rows.starts[MAX (y - 1, 0)];
  gint above_x = 0;
  guint64 carry = ~sf_plane_word (paper, 0, y) & 1;

  for (gint column = 0; column < paper->columns; column++)
    {
      guint64 bits = sf_plane_word (paper, column, y);
      guint64 starts = (bits ^ (bits << 1 | carry))
                       | (bits & sf_plane_word (cuts, column, y));

      carry = bits >> 63;
      for (; starts; starts &= starts - 1)
        {
          gint x = column * SF_TILE + sf_lowest_bit (starts);
          guint32 triangle = SF_NO_CELL;

          if (x == map->width)
            break;
          if (sf_tile_get (&bits, x, 0))
            {
              for (; above < first && above_x <= x + 2; above++)
                {
                  SfCellRun run = SF_LIST_AT (runs, SfCellRun, above);

                  if (run.cell != SF_NO_CELL)
                    rooms->mesh->recent = run.cell;
                  above_x = run.end;
                }
              triangle = sf_mesh_locate (rooms->mesh, (SfPoint){ x, y });
            }
          if (x > 0)
            SF_LIST_AT (runs, SfCellRun, runs->length - 1).end = x;
          SF_LIST_PUSH (map->job, runs, SfCellRun, map->width, triangle);
        }
    }
  map->rows.starts[y + 1] = runs->length;
}

/* `numbers` has, for a room's root, its cell plus 1. */
static void
number_cells (SfMap *map, SfRooms *rooms, guint32 *numbers)
{
  SfCellRun *run = map->rows.runs.items;

  for (gint y = 0; y < map->height; y++)
    for (gint x = 0; x < map->width; x = run++->end)
      {
        if (run->cell == SF_NO_CELL)
          continue;

        const SfRoom *room = sf_rooms_of_triangle (rooms, run->cell);
        guint32 length = run->end - x;

        if (!numbers[room->parent])
          {
            SF_LIST_PUSH (map->job, &map->cells, SfCell, 0, 0, room->width);
            numbers[room->parent] = map->cells.length;
          }
        run->cell = numbers[room->parent] - 1;

        SfCell *cell = &SF_LIST_AT (&map->cells, SfCell, run->cell);

        cell->area += length;
        cell->border += y == 0 || y == map->height - 1
                            ? length
                            : (guint32) (x == 0) + (run->end == map->width);
      }
}

static void
note_doors (SfMap *map, SfRooms *rooms, const guint32 *numbers)
{
  for (gsize i = 0; i < rooms->doors.length; i++)
    {
      const SfDoor *door = &SF_LIST_AT (&rooms->doors, SfDoor, i);
      guint32 here = numbers[sf_rooms_beside (rooms, door, 0)->parent],
              there = numbers[sf_rooms_beside (rooms, door, 1)->parent];

      if (!here || !there || here == there)
        continue;

      SfBoundary *boundary = sf_map_boundary (map, here - 1, there - 1);

      if (boundary->door == 0)
        {
          boundary->door = door->width;
          boundary->kind = door->kind;
        }
    }
}

void
sf_map_divide_paper (SfMap *map, const SfPlane *paper, gfloat unit)
{
  SfRooms *rooms =
      sf_rooms_new (paper, sf_grid_bounds (paper), SF_ANY_GAP, unit, FALSE,
                    SF_SHUT_NARROWINGS, SF_BORDER_MIRRORED);
  SfPlane *cuts = sf_plane_new_like (paper);

  sf_job_report (map->job, 0.6);
  sf_rooms_rank_doors (rooms, NULL);
  sf_rooms_open_doors (rooms, could_matter);
  for (gsize i = 0; i < rooms->doors.length; i++)
    {
      const SfDoor *door = &SF_LIST_AT (&rooms->doors, SfDoor, i);

      sf_side_draw (door->first, door->last, cuts, FALSE);
    }
  map->rows.starts = SF_NEW (map->job, gsize, map->height + 1);
  for (gint y = 0; y < map->height; y++)
    {
      add_runs (map, rooms, cuts, y);
      if (y % SF_TILE == 0)
        sf_job_report (map->job, 0);
    }
  sf_grid_free (cuts);

  guint32 *numbers = SF_NEW (map->job, guint32, rooms->mesh->n_triangles);

  number_cells (map, rooms, numbers);
  note_doors (map, rooms, numbers);
  sf_free (map->job, numbers);
  sf_rooms_free (rooms);
}
