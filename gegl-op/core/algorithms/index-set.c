/* index-set: number the pixels in reading order, and keep two sets of numbers.
 *
 * `candidates` are waiting to be filled, and `seen` have ever been candidates.
 * Always take the lowest candidate. The fill therefore climbs as high as it
 * can and then sweeps down, and both sets stay a few long ranges.
 */
#include "flood.h"
#include "range-set.h"

typedef struct
{
  SfRangeSet *candidates, *seen;
} Sets;

static void
free_sets (SfJob *job, gpointer data)
{
  Sets *sets = data;

  sf_range_set_free (job, sets->candidates);
  sf_range_set_free (job, sets->seen);
  sf_free (job, sets);
}

static void
nominate (Sets *sets, SfPoint pixel)
{
  sf_range_set_add (sets->candidates, pixel.x, pixel.x, pixel.y);
  sf_range_set_add (sets->seen, pixel.x, pixel.x, pixel.y);
}

void
sf_flood_index_set (SfFlood *flood, SfPoint seed)
{
  Sets *sets = flood->state;

  if (!sets)
    {
      flood->state = sets = SF_NEW (flood->job, Sets, 1);
      flood->free_state = free_sets;
      sets->candidates = sf_range_set_new (flood->job, flood->region->height);
      sets->seen = sf_range_set_new (flood->job, flood->region->height);
    }

  nominate (sets, seed);
  while (sets->candidates->n_ranges)
    {
      sf_flood_note_work (flood, sets->candidates->n_ranges);

      SfPoint pixel = sf_range_set_take_lowest (sets->candidates);

      sf_flood_mark (flood, pixel.x, pixel.y);
      for (gint i = 0; i < sf_flood_neighbours (flood); i++)
        {
          SfPoint next = sf_point_add (pixel, sf_neighbours[i]);

          if (!sf_range_set_contains (sets->seen, next)
              && sf_flood_can_step (flood, pixel, sf_neighbours[i]))
            nominate (sets, next);
        }
    }
}
