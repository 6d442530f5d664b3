/* Changes flats that exist to another target. The page's `flats` becomes the
 * new layer or group. */
#pragma once

#include "run.h"

/* Whether the flats are of another kind than the options ask for. */
gboolean fill_convert_is_wanted (const FillPage *page);
gboolean fill_convert_check (const FillPage *page, GError **error);
gboolean fill_convert (FillRun *run, GError **error);

/* Takes the flats out of sight, once a filter shows them. */
void fill_convert_retire (FillRun *run);
