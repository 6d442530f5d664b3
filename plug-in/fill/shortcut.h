/* Has GIMP repeat a fill in its own process, so that no tile travels back. */
#pragma once

#include "inputs.h"

/* FALSE leaves the painting to the plug-in. */
gboolean fill_shortcut_paint (const FillScene *scene, FillOptions *options);
