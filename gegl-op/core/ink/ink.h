/* Tells ink from paper, with no numbers given. */
#pragma once

#include "base/plane.h"
#include "tones.h"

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
  gdouble faintest; /* the darkness, up to 255, at which ink begins */
} SfInk;

/* Also measures the strength of the tones' ink. */
SfInk sf_ink_find (SfJob *job, SfTones *tones);
void sf_ink_clear (SfInk *ink);
