#pragma once

#include "flats/find/page.h"

/* Lets the user colour the page, and for OK makes the layers. Returns FALSE if
 * the user cancelled. */
gboolean fill_flats_dialog_run (FillPage *page, guint32 *n_regions);
