/* The hints that were given in this run, and the regions that they lie in. Only
 * there may the user's paint be replaced. */
#pragma once

#include "flats/survey/survey.h"

typedef struct
{
  guint32 label;
  guint32 before; /* the label that the old hints gave its place, unless
                     it is an area */
  gboolean is_scribble;
  gboolean is_old; /* no scribble of it gives a pixel another colour */
  guint64 pixels,
      agreeing; /* that it gets, and of those, that have its colour */
} FillClaim;

typedef struct
{
  GArray *claims;
  FillRuns *regions; /* each claim's index */
  FillRuns *drawn;   /* the same, for the scribbles' own pixels */
} FillClaims;

gboolean fill_claims_find (FillClaims *claims, FillSurvey *survey,
                           const FillHintList *hints, gdouble detail,
                           GError **error);
void fill_claims_clear (FillClaims *claims);

/* NULL for FILL_ABSENT. */
static inline FillClaim *
fill_claims_get (const FillClaims *claims, guint32 index)
{
  return index < claims->claims->len
             ? &g_array_index (claims->claims, FillClaim, index)
             : NULL;
}

/* Two hints in one region divide it. But a dot should not hold half of a region
 * if nobody placed it, or if its colour has been painted over. This gives such
 * dots the colour of the claim that they lie in. */
void fill_claims_win_over (const FillClaims *claims, const FillSurvey *survey,
                           FillHintList *hints);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillClaims, fill_claims_clear)
