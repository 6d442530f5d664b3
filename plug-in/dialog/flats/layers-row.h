/* The controls that say which layer has the lines, and let the user leave the
 * flats that there are alone. */
#pragma once

#include "dialog/lines-row.h"
#include "dialog/window.h"
#include "flats/find/page.h"

/* Set the first four, and then add it. `changed` gets `data` after the user has
 * changed the page's layers. */
typedef struct
{
  FillPage *page;
  FillWindow *window;
  void (*changed) (gpointer data);
  gpointer data;

  FillLinesRow lines;
  GtkWidget *afresh;
} FillLayersRow;

void fill_layers_row_add (FillLayersRow *row, GtkWidget *table);

/* Shows the page's layers as they are now. */
void fill_layers_row_update (FillLayersRow *row);
