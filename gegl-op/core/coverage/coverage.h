/* How much of each pixel a fill covers: what its stages hand on. */
#pragma once

#include "match/matcher.h"

#define SF_FULL_COVERAGE 65535

struct SfFill
{
  SfJob job;
  const SfRequest *request; /* only while the fill runs */
  SfMatcher *wall;
  struct SfInk *ink; /* if any stage has asked for it */

  SfPlane *region; /* the pixels with any coverage */
  SfGrid *deficit; /* guint16: what they lack of full coverage */
  SfGrid *mixes;   /* each tile is the head of a list of SfMix */
  SfPlane *paper;  /* with closed gaps, what lies on both sides of them */
  SfGrid *order;   /* guint32 */
  guint32 last_order;
  SfList cuts;
  SfPoint sample; /* a pixel of the paper that is filled */

  guint64 area;
  SfRect box;
  SfStats stats;
};

static inline guint16 *
sf_fill_edit_deficit (SfFill *fill, gint x, gint y)
{
  return (guint16 *) sf_grid_ensure (fill->deficit, x >> 6, y >> 6)
         + sf_tile_offset (x, y);
}

static inline void
sf_fill_note_paper (SfFill *fill, const SfPlane *paper)
{
  if (!fill->paper)
    fill->paper = sf_plane_new_like (paper);
  sf_plane_combine (fill->paper, SF_PLANE_ADD, paper);
}

static inline void
sf_fill_keep_within_wall (SfFill *fill, SfPlane *plane)
{
  if (fill->wall)
    sf_matcher_narrow (fill->wall, plane);
}

/* Coverage above 0 never rounds to nothing. */
static inline guint16
sf_coverage_to_deficit (gdouble coverage)
{
  return (guint16) CLAMP ((1 - coverage) * SF_FULL_COVERAGE + 0.5, 0,
                          SF_FULL_COVERAGE - 1);
}

/* From 0 to SF_FULL_COVERAGE. */
static inline guint16
sf_fill_coverage_at (const SfFill *fill, gint x, gint y)
{
  if (!sf_plane_get (fill->region, x, y))
    return 0;

  const guint16 *deficit = sf_grid_peek (fill->deficit, x >> 6, y >> 6);

  return SF_FULL_COVERAGE - (deficit ? deficit[sf_tile_offset (x, y)] : 0);
}
