/* Reads a page as lines and areas, with no numbers given. An area is paper of
 * any tone or colour. Ink is what parts areas: a line, or the darker side of a
 * sharp step from one tone to another. */
#pragma once

#include <math.h>

#include "base/plane.h"
#include "style.h"

typedef enum
{
  SF_INK_FAINT, /* the least that is surely not the paper's grain */
  SF_INK_PLAIN,
  SF_INK_STRONG,
  SF_N_INK_LEVELS,
} SfInkLevel;

typedef struct
{
  SfPlane *paper;
  SfPlane *levels[SF_N_INK_LEVELS]; /* the ink that is at least so strong */
  SfRect tiles;                     /* those that are read */
} SfInk;

/* Radii: of the blur at a sharp edge, of the widest usual line, and of the
 * widest that is no area yet. */
static inline gint
sf_ink_blur (const SfStyle *style)
{
  return (gint) MAX (lroundf (style->pen / 5), 1);
}

static inline gint
sf_ink_thin (const SfStyle *style)
{
  return (gint) MAX (lroundf (style->pen), 1);
}

static inline gint
sf_ink_broad (const SfStyle *style)
{
  return (gint) MAX (lroundf (2 * style->pen), 3);
}

/* How far the tip of an area may run beyond where it is that wide. */
static inline gint
sf_ink_tip (const SfStyle *style)
{
  return MAX (2 * sf_ink_broad (style), 12);
}

/* Nothing is read yet. */
SfInk sf_ink_new (SfJob *job, gint width, gint height);

/* Reads those of these tiles that are new. They must include the old ones. What
 * is found in a tile does not depend on which others are read. */
void sf_ink_read (SfInk *ink, const SfSource *picture, const SfStyle *style,
                  SfRect tiles);
void sf_ink_clear (SfInk *ink);
