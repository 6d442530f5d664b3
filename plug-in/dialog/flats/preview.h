/* Keeps a frame up to date by running the real operation on another thread. */
#pragma once

#include "dialog/window.h"
#include "dialog/worker.h"
#include "flats/page.h"
#include "frame.h"
#include "graph.h"

/* Set the first two, and then load it. */
typedef struct
{
  FillPage *page;
  FillWindow *window;
  FillFlatsFrame frame;
  GeglRectangle extent;

  FillWorker worker;
  FillGraph *graph; /* has the analysis of the page, which the maps need */

  /* The worker's, while it works. */
  FillFlatsOptions *options;
  SfFlats *maps[FILL_N_MAPS];
  SfPaper paper;
  GError *error;
} FillFlatsPreview;

/* Takes the page's pixels from GIMP, afresh. */
void fill_flats_preview_load (FillFlatsPreview *preview);

/* Follows a change of the options. */
void fill_flats_preview_update (FillFlatsPreview *preview);
void fill_flats_preview_clear (FillFlatsPreview *preview);
