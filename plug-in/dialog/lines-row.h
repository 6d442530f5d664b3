/* The list in which the user chooses the layer with the lines. */
#pragma once

#include "controls.h"
#include "image/items.h"

/* Set the first two, and then add it. `chosen` hears only of what the user
 * chooses, which may have been deleted since it was listed. */
typedef struct
{
  void (*chosen) (gpointer data, FillItem lines);
  gpointer data;

  GtkWidget *combo;
  GArray *listed; /* FillItem, for each entry */
} FillLinesRow;

void fill_lines_row_add (FillLinesRow *row, FillControls *controls,
                         GtkWidget *box, const gchar *help);

/* `drawables` is an array of FillItem, in which FILL_NONE is "This layer". */
void fill_lines_row_show (FillLinesRow *row, const GArray *drawables,
                          FillItem lines);
