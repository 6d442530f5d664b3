#pragma once

#include "fill/apply.h"

/* Lets the user edit the options and the scene's reference drawable, and fills
 * for Apply and OK. Returns FALSE if the user cancelled. */
gboolean fill_dialog_run (FillScene *scene, FillOptions *options,
                          FillReport *report);
