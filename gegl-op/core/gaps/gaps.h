/* Gap closing: which of the paper belongs to the rooms of some pixels. */
#pragma once

#include "coverage/coverage.h"
#include "ink/ink.h"

typedef struct
{
  SfFill *fill;
  SfMatcher *matcher; /* match=line-art replaces it as it reads */
  SfPoint sample;     /* of the paper */
  SfPoint *starts;    /* match=line-art moves a seed off a line */
  gsize n_starts;
  SfInk *ink; /* NULL with any other match */
} SfSearch;

static inline gfloat
sf_search_get_unit (const SfSearch *search)
{
  return search->ink ? search->ink->style.unit : 1;
}

/* The pixels of the starts' rooms. */
SfPlane *sf_close_gaps (SfSearch *search);

/* Whole tiles around the box, with `growth` times the margin that is needed to
 * judge the gaps in it, or the picture if they are much of it. */
SfRect sf_search_window (const SfSearch *search, SfRect box, gint growth);

/* The starts' rooms within a window. If they `must_be_sure`, this is NULL when
 * what lies outside could change them. */
SfPlane *sf_search_rooms (SfSearch *search, SfRect window,
                          gboolean must_be_sure);
