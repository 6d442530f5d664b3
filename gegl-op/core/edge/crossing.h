/* The colours met on a straight way out of the region and across its edge. */
#pragma once

#include "shore.h"

/* An edge that is softer than this many pixels is a gradient. */
#define SF_MAX_CROSSING 16

/* All but `bare` are as sf_tint_seen_on() gives them. */
typedef struct
{
  SfTint bare, paper; /* the region's own colour */
  SfTint far;   /* where the edge ends: beyond the line, or within a wide one */
  SfTint crest; /* what is furthest from being a mix of those two */
  SfTint summit; /* the strongest colour up the slope from there */
  SfTint ink;   /* the line's colour at full strength; `far` if there is none */
  gfloat grain; /* how much the paper varies from pixel to pixel */
  gfloat steepest; /* the largest step on the way */
  guint8 length;   /* the pixels from the region to `far` */
  guint8 is_flat;  /* `far` is a patch of one colour */
  guint8 has_line;
  guint8 is_square; /* to the edge */
  guint8 is_open;   /* it comes from open paper, and not from a nook */
} SfCrossing;

/* The last paper seen in the open, which serves in nooks where all is stained.
 */
typedef struct
{
  SfTint tint;
  gssize votes; /* how often the paper was even, less how often it was not */
} SfOpenPaper;

/* The axis, as an index into sf_neighbours, along which the colour changes most
 * at this pixel: 0 or 2. */
gint sf_steepest_axis (SfShore *shore, SfPoint at);

/* Crosses at a pixel beside the region. Leaves `ink` and `has_line` to
 * sf_inks_choose(). Returns FALSE if the edge has no end. */
gboolean sf_crossing_read (SfShore *shore, SfPoint outside,
                           SfOpenPaper *open_paper, SfCrossing *crossing);
