/* The one list of algorithms. The operation's enum is made from it. */
#include <glib/gi18n-lib.h>

#include "flood.h"

const SfAlgorithmInfo sf_algorithms[SF_N_ALGORITHMS] = {
  [SF_ALGORITHM_AUTO] = { "auto", N_ ("Automatic (fastest)"), sf_flood_auto,
                          sf_flood_auto_floating, TRUE },
  [SF_ALGORITHM_RECURSIVE] = { "recursive", N_ ("Recursive"),
                               sf_flood_recursive, sf_flood_recursive, TRUE },
  [SF_ALGORITHM_STACK] = { "stack", N_ ("Stack"), sf_flood_stack,
                           sf_flood_stack, TRUE },
  [SF_ALGORITHM_QUEUE] = { "queue", N_ ("Queue"), sf_flood_queue,
                           sf_flood_queue, TRUE },
  [SF_ALGORITHM_INDEX_SET] = { "index-set", N_ ("Index set"),
                               sf_flood_index_set, sf_flood_index_set, TRUE },
  [SF_ALGORITHM_SCANLINE_RECURSIVE] = { "scanline-recursive",
                                        N_ ("Recursive scanline"),
                                        sf_flood_scanline_recursive, NULL,
                                        TRUE },
  [SF_ALGORITHM_SCANLINE] = { "scanline", N_ ("Scanline"), sf_flood_scanline,
                              NULL, TRUE },
  [SF_ALGORITHM_SPAN] = { "span", N_ ("Span"), sf_flood_span, NULL, TRUE },
  [SF_ALGORITHM_GRAPH] = { "graph", N_ ("Graph of runs"), sf_flood_graph, NULL,
                           TRUE },
  [SF_ALGORITHM_SHADOW] = { "shadow", N_ ("Lines and shadows"), sf_flood_shadow,
                            NULL, TRUE },
  [SF_ALGORITHM_WALK] = { "walk", N_ ("Wall-following walk"), sf_flood_walk,
                          NULL, FALSE },
};

const gchar *
sf_algorithm_get_nick (SfAlgorithm algorithm)
{
  return sf_algorithms[algorithm].nick;
}

const gchar *
sf_algorithm_get_label (SfAlgorithm algorithm)
{
  return sf_algorithms[algorithm].label;
}
