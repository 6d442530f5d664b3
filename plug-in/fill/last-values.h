/* The dialog's values, from one use to the next. */
#pragma once

#include "inputs.h"

/* What the dialog shows on first use and after Reset. */
FillOptions *fill_first_values (const FillScene *scene);

/* The last values, or else those of first use. Also sets the scene's reference
 * drawable, if the last one is still there. */
FillOptions *fill_last_values_recall (FillScene *scene);

void fill_last_values_store (const FillScene *scene, FillOptions *options);
