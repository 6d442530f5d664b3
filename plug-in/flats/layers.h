/* Turns flats into layers, as one undo step. */
#pragma once

#include "page.h"

#define FILL_MAX_COLOR_LAYERS 1000

/* Afterwards the page's `flats` is the new layer or group, unless the target is
 * a filter. An error leaves the image and its undo history as they were. */
gboolean fill_page_apply (FillPage *page, guint32 *n_regions, GError **error);
