/* Brings the flats in the image up to date, as one undo step. */
#pragma once

#include "flats/find/page.h"

/* Afterwards the page's `flats` is the layer or group, unless the target is a
 * filter. A run that has nothing to change adds no undo step, and an error
 * leaves the image as it was. What a dialog has shown is not said again. */
gboolean fill_page_apply (FillPage *page, gboolean was_shown,
                          guint32 *n_regions, GError **error);
