/* Keeps a frame up to date by planning the real run on another thread. */
#pragma once

#include "dialog/window.h"
#include "dialog/worker.h"
#include "flats/find/page.h"
#include "flats/plan/plan.h"
#include "frame.h"

/* Set the first two, and then load it. */
typedef struct
{
  FillPage *page;
  FillWindow *window;
  FillFlatsFrame frame;
  GeglRectangle extent;

  FillWorker worker;
  FillSurvey survey;
  FillRuns *colors; /* the labels that the flats have now */

  /* The worker's, while it works. */
  FillFlatsOptions *options;
  FillHintList *hints;
  FillRuns *maps[FILL_N_MAPS];
  GeglBuffer *lifted;
  gchar *divided_by, *lifted_by; /* what those two were last made from */
  guint32 n_regions;
  gboolean loses_paint, has_new_traces;
  SfPaper paper;
  GError *error;
} FillFlatsPreview;

/* Takes the page's pixels from GIMP, afresh. */
void fill_flats_preview_load (FillFlatsPreview *preview);

/* Follows a change of the options. */
void fill_flats_preview_update (FillFlatsPreview *preview);
void fill_flats_preview_clear (FillFlatsPreview *preview);

/* Waits until the frame is up to date. FALSE if it has no maps. */
gboolean fill_flats_preview_settle (FillFlatsPreview *preview);

/* Then this gives a dot in each region that the runs reach, of the value that
 * covers most of it. */
FillHintList *fill_flats_preview_elect (const FillFlatsPreview *preview,
                                        const FillRuns *values);

/* Shows these lines faintly, or none for FILL_NONE. */
void fill_flats_preview_show_before (FillFlatsPreview *preview, FillItem lines);
