/* Finds out what has happened to a page since its flats were last written, and
 * carries the record over to the page as it is now. */
#pragma once

#include "drawing.h"
#include "sight.h"

/* All pictures but `selection` are of labels. */
typedef struct
{
  FillDrawing drawing;
  FillColors *colors;
  FillStack stack;
  FillRuns *selection; /* values; NULL if nothing is selected */
  SfPoint corner;      /* of the page, in the image */
  guint64 ink, drawn;

  /* As in the record, but for the page as it is now. */
  FillFlatsOptions *options;
  FillHintList *hints;
  FillRuns *planned, *written;

  FillRuns *unchanged; /* what those hints give for the lines of now */
  FillRuns *kept;      /* the same, with the made-up colours of before */

  gboolean is_blank;   /* nothing was ever put into the flats */
  gboolean is_carried; /* the adopted hints come from another frame */
  gboolean has_changed_scribbles;
  gboolean has_new_scribbles; /* they are on another drawable than before */
  gboolean has_gained_colors; /* the image was grey or indexed, and is RGB */
  SfPoint move; /* the lines were moved by this much, without the flats */

  /* If the lines or the scribbles have changed. Otherwise the rest is NULL. */
  gboolean follows;
  FillRuns *bare_seams, *repainted;

  gchar *notice; /* what the user should know of all this, or NULL */
} FillSurvey;

/* Takes over `colors`, which are the record's. */
gboolean fill_survey_run (FillSurvey *survey, const FillSight *sight,
                          FillColors *colors, GError **error);
void fill_survey_clear (FillSurvey *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillSurvey, fill_survey_clear)
