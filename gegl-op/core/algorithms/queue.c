/* queue: pixel by pixel, breadth first.
 *
 * Take the oldest pixel from a queue, and fill and append its neighbours. So
 * pixels are reached in order of their distance from the seed, and the queue
 * holds only the advancing front.
 */
#include "flood.h"

static void
enqueue (SfFlood *flood, SfList *queue, SfPoint pixel)
{
  sf_flood_mark (flood, pixel.x, pixel.y);
  SF_LIST_PUSH (flood->job, queue, SfPoint, pixel.x, pixel.y);
  sf_flood_note_work (flood, sf_list_count (queue));
}

void
sf_flood_queue (SfFlood *flood, SfPoint seed)
{
  SfList queue = { 0 };

  enqueue (flood, &queue, seed);
  while (sf_list_count (&queue))
    {
      SfPoint pixel = SF_LIST_SHIFT (&queue, SfPoint);

      for (gint i = 0; i < sf_flood_neighbours (flood); i++)
        if (sf_flood_can_enter (flood, pixel, sf_neighbours[i]))
          enqueue (flood, &queue, sf_point_add (pixel, sf_neighbours[i]));
    }
  sf_list_clear (flood->job, &queue);
}
