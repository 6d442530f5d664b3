/* A grid of colours to choose from. */
#pragma once

#include "host/toolkit.h"

/* The first so many have the keys 1 to 9. */
#define FILL_N_SWATCH_KEYS 9

/* Choosing one sets the `color` property of `target`. The grid is in a scrolled
 * window, which is its parent. */
GtkWidget *fill_swatches_new (gpointer target);

/* Has it show each colour's name, after the digit that is its key. */
void fill_swatches_show_names (GtkWidget *swatches);

/* `rgbs` is an array of guint32. The `kept` colours give them names. */
void fill_swatches_set (GtkWidget *swatches, const GArray *rgbs,
                        const GArray *kept);

/* Selects this colour alone, if it is there. */
void fill_swatches_select (GtkWidget *swatches, guint32 rgb);
