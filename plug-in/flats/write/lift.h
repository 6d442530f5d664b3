/* With lift-lines, a layer of transparent ink stands in for the lines. */
#pragma once

#include "run.h"

gboolean fill_lift_check (const FillPage *page, GError **error);

/* Whether that layer is to be made, made again, or taken away. */
gboolean fill_lift_is_due (const FillRun *run);
gboolean fill_lift (FillRun *run, GError **error);
