/* For match=floating, a bit says whether a pixel is near its neighbour.
 * Nearness is mutual, so a pixel keeps only its links to the right and down. */
#pragma once

#include "matcher.h"

typedef enum
{
  SF_LINK_EAST,
  SF_LINK_SOUTH,
  SF_LINK_SOUTH_EAST,
  SF_LINK_SOUTH_WEST,
  SF_N_LINKS,
} SfLink;

static const SfPoint sf_link_steps[SF_N_LINKS] = {
  { 1, 0 }, { 0, 1 }, { 1, 1 }, { -1, 1 }
};

typedef struct
{
  SfRule rule;
  SfMatcher *wall;
  gint n_links, linked_tiles;
  SfPlane *planes[SF_N_LINKS];
  SfGauge gauge;
  SfKernelFunc kernel; /* NULL if the rule is not a range */
  SfRange range, visible;
} SfLinks;

SfLinks *sf_links_new (SfJob *job, const SfRequest *request, const SfRule *rule,
                       SfMatcher *wall);
void sf_links_free (SfLinks *links);

/* Empty outside the picture. */
const guint64 *sf_links_tile (SfLinks *links, SfLink link, gint column,
                              gint row);

/* Whether the flood may go from a pixel to one of its eight neighbours. */
gboolean sf_links_join (SfLinks *links, SfPoint from, SfPoint step);

/* The same for any two pixels. Much slower. */
gboolean sf_links_join_distant (SfLinks *links, SfPoint from, SfPoint to);
