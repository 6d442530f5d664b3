/* graph: runs are nodes, and runs that touch are joined by an edge.
 *
 * This is a breadth-first search of that graph, which is discovered as the
 * search goes. Known nodes are kept sorted by row. An edge to one of them is
 * recognised from its ends alone, so no filled pixel is ever tested again.
 */
#include "flood.h"
#include "range-set.h"

static SfRun
add_node (SfFlood *flood, SfList *frontier, gint x, gint y)
{
  SfRun node = sf_flood_fill_run (flood, x, y);

  sf_range_set_add (flood->state, node.left, node.right, y);
  SF_LIST_PUSH (flood->job, frontier, SfRun, node.left, node.right, y);
  sf_flood_note_work (flood, sf_list_count (frontier));
  return node;
}

static void
follow_edges (SfFlood *flood, SfList *frontier, SfRun node, gint y)
{
  gint last = node.right + sf_flood_overhang (flood);
  gint x = node.left - sf_flood_overhang (flood);

  while (x <= last)
    {
      const SfRangeOfRow *found = sf_range_set_find (flood->state, x, y);
      SfRangeOfRow known = found ? *found : (SfRangeOfRow){ last + 2, last };

      /* The pixels at both ends of a node are closed, and are skipped too. */
      while (x <= last && x < known.left - 1)
        x = sf_flood_is_open (flood, x, y)
                ? add_node (flood, frontier, x, y).right + 2
                : x + 1;
      x = MAX (x, known.right + 2);
    }
}

void
sf_flood_graph (SfFlood *flood, SfPoint seed)
{
  SfList frontier = { 0 };

  if (!flood->state)
    {
      flood->state = sf_range_set_new (flood->job, flood->region->height);
      flood->free_state = sf_range_set_free;
    }

  add_node (flood, &frontier, seed.x, seed.y);
  while (sf_list_count (&frontier))
    {
      SfRun node = SF_LIST_SHIFT (&frontier, SfRun);

      follow_edges (flood, &frontier, node, node.y - 1);
      follow_edges (flood, &frontier, node, node.y + 1);
    }
  sf_list_clear (flood->job, &frontier);
}
