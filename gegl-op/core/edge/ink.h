/* Works out which ink is mixed into each pixel of a line's edge. */
#pragma once

#include "shore.h"

typedef struct
{
  SfPoint at;
  SfTint tint, paper, ink;
  gint steps; /* from the region's edge: 1 just outside, 0 and less inside */
  gboolean solid; /* the ink was found as a flat patch */
} SfEdgePixel;

/* Whether the pixel is part of a 2x2 patch of one colour, as no mix is. */
gboolean sf_ink_is_flat (SfShore *shore, SfPoint at, SfTint tint);

/* Sets `ink` to the strongest colour up the slope from the pixel. Returns
 * FALSE if that is still within the region, and so is no line. */
gboolean sf_ink_find (SfShore *shore, SfEdgePixel *pixel);

/* Whether the edge is pixel art, which has no mixes. */
gboolean sf_ink_is_aliased (const SfEdgePixel *pixels, gsize count);

/* Raises the ink of thin and faint lines to the drawing's full strength. */
void sf_ink_strengthen (SfJob *job, SfEdgePixel *pixels, gsize count);

/* How much of the pixel is paper, from 0 to 1. */
gfloat sf_ink_paper_share (const SfEdgePixel *pixel);
