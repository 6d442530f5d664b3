/* Shares a plan's changes out among the layers of the flats. */
#pragma once

#include "plan.h"

/* Gives each sheet its changes, and perhaps another label. Returns the changes
 * to colours that have no layer yet. The colours have been mixed. */
FillRuns *fill_plan_share (const FillPlan *plan, FillSurvey *survey);

gboolean fill_plan_uses (const FillPlan *plan, guint32 label);
