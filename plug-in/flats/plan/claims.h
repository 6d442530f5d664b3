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
  gint64 lead; /* how many more of its pixels lack its colour than have it */
} FillClaim;

typedef struct
{
  FillClaim *claims;
  FillRuns *regions; /* each claim's index */
  FillRuns *drawn;   /* the same, for the scribbles' own pixels */
} FillClaims;

/* Two hints in one region divide it. But a dot should not hold half of a region
 * if nobody placed it, or if its colour has been painted over. So such dots
 * among `hints` get the colour of the claim that they lie in. */
gboolean fill_claims_find (FillClaims *claims, FillSurvey *survey,
                           FillHintList *hints, gdouble detail, GError **error);
void fill_claims_clear (FillClaims *claims);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillClaims, fill_claims_clear)
