/* stack: pixel by pixel, depth first.
 *
 * Take the newest pixel from a stack, and fill and push its neighbours. A
 * pixel is filled as it is pushed, so none is pushed twice. The stack grows
 * as it must: one of fixed size would leave the fill unfinished.
 */
#include "flood.h"

void
sf_flood_stack (SfFlood *flood, SfPoint seed)
{
  SfList stack = { 0 };

  sf_flood_mark (flood, seed.x, seed.y);
  SF_LIST_PUSH (flood->job, &stack, SfPoint, seed.x, seed.y);
  while (stack.length)
    {
      sf_flood_note_work (flood, stack.length);

      SfPoint pixel = SF_LIST_POP (&stack, SfPoint);

      for (gint i = 0; i < sf_flood_neighbours (flood); i++)
        if (sf_flood_can_enter (flood, pixel, sf_neighbours[i]))
          {
            SfPoint next = sf_point_add (pixel, sf_neighbours[i]);

            sf_flood_mark (flood, next.x, next.y);
            SF_LIST_PUSH (flood->job, &stack, SfPoint, next.x, next.y);
          }
    }
  sf_list_clear (flood->job, &stack);
}
