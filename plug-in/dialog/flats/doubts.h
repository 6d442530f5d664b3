/* "Next doubt" brings the view to the doubtful regions, the least sure first.
 */
#pragma once

#include "preview.h"

/* Set the first. */
typedef struct
{
  FillFlatsPreview *preview;
  GArray *visited; /* an SfPoint in each region, from the page's corner */
  SfRect box;      /* of the last, while it is marked */
} FillDoubts;

void fill_doubts_show_next (FillDoubts *doubts);
void fill_doubts_show_previous (FillDoubts *doubts);
void fill_doubts_draw (const FillDoubts *doubts, cairo_t *cairo);

/* The next one is then the least sure of all again. */
void fill_doubts_forget (FillDoubts *doubts);
