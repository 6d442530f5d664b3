/* A grid of colours to choose from. */
#pragma once

#include "host/toolkit.h"

/* Choosing one sets the `color` property of `target`. The grid is in a scrolled
 * window, which is its parent. */
GtkWidget *fill_swatches_new (gpointer target);

/* `rgbs` is an array of guint32. The `kept` colours give them names. */
void fill_swatches_set (GtkWidget *swatches, const GArray *rgbs,
                        const GArray *kept);

/* Selects this colour alone, if it is there. */
void fill_swatches_select (GtkWidget *swatches, guint32 rgb);
