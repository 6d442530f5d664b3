/* scanline: fill a run, and stack one seed for each run beside it.
 *
 * The stack holds runs and not pixels, so it stays small. Most pixels are
 * still tested three times: from above, in their own run, and from below.
 */
#include "flood.h"

static void
push_seeds (SfFlood *flood, SfList *stack, SfRun beside, gint y)
{
  gint overhang = sf_flood_overhang (flood);
  gboolean in_run = FALSE;

  for (gint x = beside.left - overhang; x <= beside.right + overhang; x++)
    {
      gboolean inside = sf_flood_is_inside (flood, x, y);

      if (inside && !in_run)
        SF_LIST_PUSH (flood->job, stack, SfPoint, x, y);
      in_run = inside;
    }
}

void
sf_flood_scanline (SfFlood *flood, SfPoint seed)
{
  SfList stack = { 0 };

  SF_LIST_PUSH (flood->job, &stack, SfPoint, seed.x, seed.y);
  while (stack.length)
    {
      sf_flood_note_work (flood, stack.length);
      seed = SF_LIST_POP (&stack, SfPoint);

      /* Two runs can each stack a seed for the same third one. */
      if (sf_flood_is_filled (flood, seed.x, seed.y))
        continue;

      SfRun run = sf_flood_fill_run (flood, seed.x, seed.y);

      push_seeds (flood, &stack, run, run.y - 1);
      push_seeds (flood, &stack, run, run.y + 1);
    }
  sf_list_clear (flood->job, &stack);
}
