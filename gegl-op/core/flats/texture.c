#include "texture.h"

#include <math.h>

/* A tiny cell is no larger than a square of so many widths of its lines. */
#define TINY 10
#define FEWEST_CELLS 30
/* A line this much thicker than a cell's thinnest is an outline. */
#define THICKER 1.5f

static gfloat
thickness_of (const SfBoundary *boundary)
{
  gfloat length = sf_boundary_length (boundary);

  return length > 0 ? boundary->thickness / length : 0;
}

/* It is below 0 for a cell that has a door, since a texture's cells are closed.
 */
static gfloat *
find_thinnest_lines (const SfMap *map)
{
  gfloat *thinnest = SF_NEW (map->job, gfloat, map->cells.length);

  for (gsize i = 0; i < 2 * map->boundaries.length; i++)
    {
      const SfBoundary *boundary =
          &SF_LIST_AT (&map->boundaries, SfBoundary, i / 2);
      gfloat *least = &thinnest[boundary->cells[i % 2]],
             line = boundary->door > 0 ? -1 : thickness_of (boundary);

      if (line != 0 && (*least == 0 || line < *least))
        *least = line;
    }
  return thinnest;
}

void
sf_map_find_textures (SfMap *map)
{
  SfGroups crowds = sf_groups_new (map->job, map);
  gfloat *thinnest = find_thinnest_lines (map);

  /* Here a group's area is its number of cells. */
  for (guint32 cell = 0; cell < crowds.count; cell++)
    crowds.groups[cell].size.area = 1;
  for (gsize i = 0; i < map->boundaries.length; i++)
    {
      const SfBoundary *boundary =
          &SF_LIST_AT (&map->boundaries, SfBoundary, i);
      gfloat line = thickness_of (boundary);
      gboolean is_within = line > 0;

      for (gint side = 0; side < 2; side++)
        {
          guint32 cell = boundary->cells[side];

          is_within &=
              line <= THICKER * thinnest[cell] + 0.5f
              && sqrtf ((gfloat) SF_LIST_AT (&map->cells, SfCell, cell).area)
                     <= TINY * thinnest[cell];
        }
      if (is_within)
        sf_groups_join (sf_groups_of (&crowds, boundary->cells[0]),
                        sf_groups_of (&crowds, boundary->cells[1]));
    }
  for (guint32 cell = 0; cell < crowds.count; cell++)
    {
      const SfGroup *crowd = sf_groups_of (&crowds, cell);

      if (crowd->size.area >= FEWEST_CELLS)
        SF_LIST_PUSH (map->job, &map->textured, SfTextured, cell,
                      crowd->parent);
    }
  sf_free (map->job, thinnest);
  sf_groups_clear (&crowds);
}

void
sf_groups_join_textures (SfGroups *all)
{
  const SfTextured *cells = all->map->textured.items;
  gsize count = all->map->textured.length;
  guint32 *tallies = sf_groups_new_tallies (all);

  for (gsize i = 0; i < count; i++)
    sf_tally_color (&tallies[cells[i].first],
                    sf_groups_of (all, cells[i].cell)->color);
  for (gsize i = 0; i < count; i++)
    if (tallies[cells[i].first] != SF_MIXED_COLORS)
      sf_groups_join (sf_groups_of (all, cells[i].first),
                      sf_groups_of (all, cells[i].cell));
  sf_free (all->job, tallies);
}
