/* A list of GIMP's palettes, and the swatches of the one that is chosen. */
#pragma once

#include "controls.h"

/* Set the first two, and then add it. */
typedef struct
{
  GtkWidget *swatches;
  const GArray *kept; /* FillKeptColor, which give the colours their names */

  GtkWidget *combo;
} FillGimpPalettes;

void fill_gimp_palettes_add (FillGimpPalettes *palettes, FillControls *controls,
                             GtkWidget *box, gboolean expands);

/* Makes a palette from an array of guint32, and chooses it. Returns the name
 * that it got. */
gchar *fill_gimp_palettes_save (FillGimpPalettes *palettes, const gchar *name,
                                const GArray *rgbs);
