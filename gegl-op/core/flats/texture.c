#include "texture.h"

#include <math.h>

/* A tiny cell is no larger than a square of so many widths of its lines. */
#define TINY 10
#define FEWEST_CELLS 30
/* A line this much thicker than a cell's thinnest is an outline. */
#define THICKER 1.5f

#define MIXED (SF_NO_COLOR - 1)

static gfloat
thickness_of (const SfBoundary *boundary)
{
  gfloat length = sf_boundary_length (boundary);

  return length > 0 ? boundary->thickness / length : 0;
}

/* It is below 0 for a cell that has a door, since a texture's cells are closed.
 */
static gfloat *
find_thinnest_lines (const SfGroups *all)
{
  gfloat *thinnest = SF_NEW (all->job, gfloat, all->count);

  for (gsize i = 0; i < 2 * all->map->boundaries.length; i++)
    {
      const SfBoundary *boundary =
          &SF_LIST_AT (&all->map->boundaries, SfBoundary, i / 2);
      gfloat *least = &thinnest[boundary->cells[i % 2]],
             line = boundary->door > 0 ? -1 : thickness_of (boundary);

      if (line != 0 && (*least == 0 || line < *least))
        *least = line;
    }
  return thinnest;
}

/* Here a group's area is its number of cells. */
static SfGroups
find_crowds (const SfGroups *all)
{
  const SfMap *map = all->map;
  SfGroups crowds = sf_groups_new (all->job, map);
  gfloat *thinnest = find_thinnest_lines (all);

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
  sf_free (all->job, thinnest);
  return crowds;
}

void
sf_groups_join_textures (SfGroups *all)
{
  SfGroups crowds = find_crowds (all);

  for (guint32 cell = 0; cell < all->count; cell++)
    {
      guint32 *seen = &sf_groups_of (&crowds, cell)->color,
              color = sf_groups_of (all, cell)->color;

      if (color != SF_NO_COLOR)
        *seen = *seen == SF_NO_COLOR || *seen == color ? color : MIXED;
    }
  for (guint32 cell = 0; cell < all->count; cell++)
    {
      const SfGroup *crowd = sf_groups_of (&crowds, cell);

      if (crowd->size.area >= FEWEST_CELLS && crowd->color != MIXED)
        sf_groups_join (sf_groups_of (all, crowd->parent),
                        sf_groups_of (all, cell));
    }
  sf_groups_clear (&crowds);
}
