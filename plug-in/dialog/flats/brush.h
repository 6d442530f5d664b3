/* The colour of the next hint, and the ways to choose it. Its `color` property
 * has it. */
#pragma once

#include "dialog/palette.h"
#include "hints.h"

G_DECLARE_FINAL_TYPE (FillBrush, fill_brush, FILL, BRUSH, GObject)

/* Puts its controls into `box`. The caller frees the palette. */
FillBrush *fill_brush_new (FillHints *hints, FillWindow *window,
                           FillImage image, GtkWidget *box);
FillPalette *fill_brush_get_palette (const FillBrush *brush);

/* GIMP's foreground or, if that is black, the last hint's colour. */
void fill_brush_choose_first_color (FillBrush *brush);

guint32 fill_brush_get_rgb (const FillBrush *brush);

/* Lists the colours that the hints have now. */
void fill_brush_update (FillBrush *brush);

/* Whether a change of colour may reach other frames. */
void fill_brush_offer_frames (FillBrush *brush, gboolean has_frames);
