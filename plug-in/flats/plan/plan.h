/* Works out which pixels a run changes. It changes none itself, so a preview
 * and the real thing share it. */
#pragma once

#include "flats/survey/survey.h"

typedef struct
{
  FillFlatsOptions *options;
  FillHintList *hints; /* as they will be stored */
  SpanfillFlats flats; /* what those give for the whole page */

  /* Pictures of labels. */
  FillRuns *fresh;   /* those flats */
  FillRuns *changes; /* what is to be written */
  FillRuns *losses;  /* the part of that which replaces the user's paint */
  FillRuns *planned, *written; /* for the next record */

  gboolean is_unfinished; /* a selection keeps some flats from their lines */
} FillPlan;

gboolean fill_plan_make (FillPlan *plan, FillSurvey *survey,
                         FillFlatsOptions *options, const FillHintList *hints,
                         GError **error);
void fill_plan_clear (FillPlan *plan);

/* The part of the next record that does not depend on the layers. */
FillRecord fill_plan_get_record (const FillPlan *plan,
                                 const FillSurvey *survey);

/* Whether the hints and the options give the flats something new. */
gboolean fill_plan_has_news (const FillPlan *plan, const FillSurvey *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillPlan, fill_plan_clear)
