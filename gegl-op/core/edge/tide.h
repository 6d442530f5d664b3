/* Shares out ink among the paper around it, so that the owners meet at the
 * middle of each line. They rise into it like water: through all that is faint
 * before any that is strong, and within one level a pixel at a time from every
 * side. */
#pragma once

#include "ink/ink.h"

/* A pixel's claim: its owner, above that the level at which the water came, and
 * then how many steps that took. Paper has no steps. */
#define SF_OWNER_BITS 24
#define SF_OWNER_MASK ((1u << SF_OWNER_BITS) - 1)
#define SF_STEP_SHIFT (SF_OWNER_BITS + 2)

typedef struct
{
  SfJob *job;
  struct SfTideWord *words; /* with an empty one all round */
  gssize stride;
  guint32 *claims; /* of the ink, in reading order; 0 if the water never came */
  SfList fronts[SF_INK_BLACK + 1];
} SfTide;

static inline guint32
sf_claim_get_level (guint32 claim)
{
  return claim >> SF_OWNER_BITS & 3;
}

/* `last` is the strong ink that is entered after all the rest. With black, a
 * trace line along an outline goes wholly to its own side. */
SfTide sf_tide_new (SfPlane *const levels[SF_N_INK_LEVELS],
                    const SfPlane *last);

/* Gives an owner the paper of a row from `start` up to `end`. Ties go to the
 * paper that is added first. */
void sf_tide_add_paper (SfTide *tide, gint start, gint end, gint y,
                        guint32 owner);

/* Returns the claims, which the caller frees, and frees the rest. */
guint32 *sf_tide_rise (SfTide *tide);
