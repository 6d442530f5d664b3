#include "map.h"

/* The pen's width is counted in these steps of a pixel. */
#define PEN_STEPS 4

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
  guint64 counts[256] = { 0 };

  map->boundaries = sf_table_finish (map->job, &map->by_cells);
  for (gsize i = 0; i < map->boundaries.length; i++)
    {
      const SfBoundary *boundary =
          &SF_LIST_AT (&map->boundaries, SfBoundary, i);
      gfloat length = sf_boundary_length (boundary);

      if (length > 0)
        counts[(gint) MIN (PEN_STEPS * boundary->thickness / length + 0.5f,
                           255)] += (guint64) length;
    }
  map->pen = MAX ((gfloat) sf_percentile (counts, 0.5) / PEN_STEPS, 1);
  sf_list_sort (&map->boundaries, sizeof (SfBoundary), compare_boundaries);
}
