/* scanline-recursive: fill a whole run, then recurse into the runs beside it.
 *
 * A call keeps its run's ends in variables. Finding them again by looking for
 * the new colour, as some tutorials do, leaks through pixels that had that
 * colour before. Runs that are too deep are parked, as in recursive.c.
 */
#include "flood.h"

static void
fill_beside (SfFlood *flood, SfList *parked, SfRun run, gint depth)
{
  gint overhang = sf_flood_overhang (flood);

  sf_flood_note_work (flood, parked->length + depth);
  for (gint y = run.y - 1; y <= run.y + 1; y += 2)
    for (gint x = run.left - overhang; x <= run.right + overhang; x++)
      {
        if (!sf_flood_is_inside (flood, x, y))
          continue;

        SfRun next = sf_flood_fill_run (flood, x, y);

        if (depth < SF_MAX_RECURSION)
          fill_beside (flood, parked, next, depth + 1);
        else
          SF_LIST_PUSH (flood->job, parked, SfRun, next.left, next.right, y);
        x = next.right + 1;
      }
}

void
sf_flood_scanline_recursive (SfFlood *flood, SfPoint seed)
{
  SfList parked = { 0 };

  fill_beside (flood, &parked, sf_flood_fill_run (flood, seed.x, seed.y), 1);
  while (parked.length)
    fill_beside (flood, &parked, SF_LIST_POP (&parked, SfRun), 1);
  sf_list_clear (flood->job, &parked);
}
