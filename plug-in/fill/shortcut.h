/* Has GIMP do a fill in its own process, so that no tile travels. */
#pragma once

#include "inputs.h"
#include "report.h"

/* Finds the region there, if GIMP can go on to paint the same pixels as the
 * plug-in would. FALSE leaves the fill, and any error, to the plug-in. */
gboolean fill_shortcut_flood (const FillScene *scene, FillOptions *options,
                              FillReport *report);

gboolean fill_shortcut_paint (const FillScene *scene, FillOptions *options,
                              GError **error);
