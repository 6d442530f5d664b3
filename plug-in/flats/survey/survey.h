/* A page as it is now, and its record as carried over to that. It has only
 * buffers and numbers, so it needs no GIMP. */
#pragma once

#include "drawing.h"
#include "flats/record/record.h"
#include "stack.h"

typedef struct
{
  /* What the survey is shown. It owns all but the record. */
  const FillRecord *record;
  FillDrawing drawing;
  FillColors *colors; /* at first the record's */
  FillStack stack;
  SfPoint corner;               /* of the page, in the image */
  GeglRectangle layer;          /* of the flats, in the image */
  SfPoint canvas;               /* its size */
  gboolean has_fixed_colors;    /* the image is grey or indexed */
  gboolean has_gained_colors;   /* it was so, and is RGB now */
  gboolean has_other_scribbles; /* on another drawable than before */

  /* What it finds. The pictures are of labels, but for the selection. */
  SpanfillDrawn *scribbles; /* or NULL */
  FillRuns *selection;      /* NULL if nothing is selected */
  guint64 ink, drawn;       /* prints, as in the record */
  gboolean has_changed_scribbles, has_new_scribbles;
  gboolean is_blank;     /* nothing was ever put into the flats */
  gboolean is_carried;   /* the adopted hints come from another frame */
  gboolean doubts_lines; /* they may be the wrong ones */
  SfPoint move;    /* the lines were moved by this much, without the flats */
  gint seam_reach; /* of the seams that were found, or 0 */
  const gchar *notice; /* with a %s for the flats' name; or NULL */

  /* As in the record, but for the page as it is now. */
  FillFlatsOptions *options;
  FillHintList *hints;
  FillRuns *planned, *written;

  FillRuns *unchanged; /* what those hints give for the lines of now */
  FillRuns *kept;      /* the same, with the made-up colours of before */
  FillRuns *repainted; /* regions that the user has filled; may be NULL */
} FillSurvey;

void fill_survey_clear (FillSurvey *survey);

/* Sets `unchanged`. `flats` may be NULL. */
gboolean fill_survey_color (FillSurvey *survey, SpanfillFlats *flats,
                            GError **error);

/* The values of all the flats. */
static inline const FillRuns *
fill_survey_read (FillSurvey *survey)
{
  return fill_stack_read_all (&survey->stack, survey->drawing.rect);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillSurvey, fill_survey_clear)
