#include "map.h"

/* Doors first, in the order that they are tried. */
static gint
compare_boundaries (gconstpointer first, gconstpointer second)
{
  const SfBoundary *a = first, *b = second;

  if ((a->door > 0) != (b->door > 0))
    return a->door > 0 ? -1 : 1;
  if (a->kind != b->kind && MAX (a->kind, b->kind) >= SF_DOOR_NECK)
    return (gint) a->kind - (gint) b->kind;
  if (a->door != b->door)
    return a->door > b->door ? -1 : 1;
  return sf_pair_key (a->cells[0], a->cells[1])
                 < sf_pair_key (b->cells[0], b->cells[1])
             ? -1
             : 1;
}

void
sf_map_finish (SfMap *map)
{
  map->boundaries = sf_table_finish (map->job, &map->by_cells);
  sf_list_sort (&map->boundaries, sizeof (SfBoundary), compare_boundaries);
}
