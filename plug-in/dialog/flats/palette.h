/* The colour of the next hint, and the ways to choose it. Its `color` property
 * has it. */
#pragma once

#include "dialog/controls.h"
#include "hints.h"

G_DECLARE_FINAL_TYPE (FillPalette, fill_palette, FILL, PALETTE, GObject)

/* Puts its controls into `box`. */
FillPalette *fill_palette_new (FillHints *hints, FillControls *controls,
                               GtkWidget *box);

/* GIMP's foreground or, if that is black, the last hint's colour. */
void fill_palette_choose_first_color (FillPalette *palette);

guint32 fill_palette_get_rgb (const FillPalette *palette);

/* Lists the colours that the hints have now. */
void fill_palette_update (FillPalette *palette);
