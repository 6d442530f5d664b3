/* Writes the sheets' shares of a plan into the layers that are there. */
#pragma once

#include "run.h"

/* Fails if a layer is locked. `*is_due` tells whether any pixel would change.
 */
gboolean fill_edit_check (const FillRun *run, gboolean *is_due, GError **error);
gboolean fill_edit_write (FillRun *run, GError **error);
