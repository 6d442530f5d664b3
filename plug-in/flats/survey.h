/* Finds out what has happened to a page since its flats were last written. */
#pragma once

#include "drawing.h"
#include "page.h"
#include "stack.h"

/* All pictures but `selection` are of labels. */
typedef struct
{
  FillDrawing drawing;
  FillColors *colors;
  FillStack stack;
  FillRuns *selection; /* values; NULL if nothing is selected */
  SfPoint corner;      /* of the page, in the image */
  FillPrint ink;
  guint64 drawn;
  GStrv old_drawn_colors; /* as in the record */

  FillFlatsOptions *options; /* what the flats were made with, or NULL */
  FillHintList *hints;
  FillRuns *planned, *written; /* as in a record, but where the page is now */
  FillRuns *unchanged; /* what those options give for the lines of now */

  gboolean is_blank; /* nothing was ever put into the flats */
  gboolean has_changed_scribbles;
  gboolean has_new_scribbles; /* they are on another drawable than before */
  gboolean doubts_scribbles;  /* no record tells which of them are new */
  gboolean has_gained_colors; /* the image was grey or indexed, and is RGB */
  SfPoint move; /* the lines were moved by this much, without the flats */

  /* If the lines or the scribbles have changed. Otherwise the rest is NULL. */
  gboolean follows;
  FillRuns *bare_seams, *repainted;

  gchar *notice; /* what the user should know of all this, or NULL */
} FillSurvey;

/* `lines` is the page's, or a copy. The page gets the hints that its flats
 * have. With `may_doubt`, lines that may be the wrong ones give a notice, not
 * an error.
 */
gboolean fill_survey_run (FillSurvey *survey, FillPage *page, GeglBuffer *lines,
                          const SpanfillHost *host, gboolean may_doubt,
                          GError **error);
void fill_survey_clear (FillSurvey *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillSurvey, fill_survey_clear)
