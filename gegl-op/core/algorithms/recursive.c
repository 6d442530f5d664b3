/* recursive: fill a pixel, then call yourself for each neighbour.
 *
 * The textbook form nests one call per pixel, and overflows the stack on any
 * large region. Here a call that finds itself too deep parks its pixel on the
 * heap and returns, and the recursion starts afresh from there later.
 */
#include "flood.h"

static void
fill_from (SfFlood *flood, SfList *parked, SfPoint pixel, gint depth)
{
  sf_flood_note_work (flood, parked->length + depth);
  for (gint i = 0; i < sf_flood_neighbours (flood); i++)
    {
      SfPoint next = sf_point_add (pixel, sf_neighbours[i]);

      if (!sf_flood_can_enter (flood, pixel, sf_neighbours[i]))
        continue;
      sf_flood_mark (flood, next.x, next.y);
      if (depth < SF_MAX_RECURSION)
        fill_from (flood, parked, next, depth + 1);
      else
        SF_LIST_PUSH (flood->job, parked, SfPoint, next.x, next.y);
    }
}

void
sf_flood_recursive (SfFlood *flood, SfPoint seed)
{
  SfList parked = { 0 };

  sf_flood_mark (flood, seed.x, seed.y);
  fill_from (flood, &parked, seed, 1);
  while (parked.length)
    fill_from (flood, &parked, SF_LIST_POP (&parked, SfPoint), 1);
  sf_list_clear (flood->job, &parked);
}
