#pragma once

#include "fill/apply.h"

/* Lets the user edit the options and the scene's reference drawable, and fills
 * for Apply and OK. Returns FALSE if the user cancelled. `are_last` says that
 * the options are from the last use, and not from a script. */
gboolean fill_dialog_run (FillScene *scene, FillOptions *options,
                          gboolean are_last, FillReport *report);
