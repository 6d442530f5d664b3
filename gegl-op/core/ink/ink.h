/* Reads a page as lines and areas, with no numbers given. An area is paper of
 * any tone or colour. Ink is what parts areas: a line, or the darker side of a
 * sharp step from one tone to another. */
#pragma once

#include "coverage/coverage.h"
#include "style.h"

typedef enum
{
  SF_INK_FAINT, /* the least that is surely not the paper's grain */
  SF_INK_PLAIN,
  SF_INK_STRONG,
  SF_N_INK_LEVELS,
  SF_INK_BLACK = SF_N_INK_LEVELS, /* only flats tell this from the last */
} SfInkLevel;

typedef struct SfInk
{
  const SfSource *picture;
  SfStyle style;
  SfPlane *paper;
  SfPlane *levels[SF_N_INK_LEVELS]; /* the ink that is at least so strong */
  SfPlane *black;                   /* the strong ink that has little colour */
  SfRect tiles;                     /* those that are read */
} SfInk;

/* Measures the page's style. No tile is read yet. */
SfInk *sf_ink_new (SfJob *job, const SfSource *picture, SfRect bounds);
void sf_ink_free (SfInk *ink);

/* The one reading that all of a fill's seeds and stages share. */
SfInk *sf_fill_get_ink (SfFill *fill);

/* Reads what is new in the box round these tiles and the old ones. What is
 * found in a tile does not depend on which others are read. */
void sf_ink_read (SfInk *ink, SfRect tiles);
