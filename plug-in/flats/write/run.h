/* What the steps that change the image share. */
#pragma once

#include "flats/find/page.h"
#include "flats/plan/plan.h"
#include "image/lines.h"

#define FILL_MAX_COLOR_LAYERS 1000

typedef struct
{
  FillPage *page;
  FillSurvey survey;
  FillPlan plan;
  FillRuns *homeless;   /* the changes to colours that have no layer yet */
  gchar *id;            /* of the flats */
  GeglRectangle bounds; /* of the page, in the image */
  FillItem lifted;      /* the layer with the lifted lines, or FILL_NONE */
  guint64 lifted_print;
  GString *notices;
} FillRun;

/* In which flats tint the lines on this paper. */
static inline GimpLayerMode
fill_paper_get_mode (const SfPaper *paper)
{
  return paper->is_dark ? GIMP_LAYER_MODE_SCREEN : GIMP_LAYER_MODE_MULTIPLY;
}

/* `text` may be NULL, and `format` is as for fill_format_names(). */
void fill_run_tell (FillRun *run, const gchar *text);
void fill_run_notify (FillRun *run, const gchar *format, FillItem first,
                      FillItem second);

/* Whether the user has done nothing to a layer but paint on it, if that. */
gboolean fill_layer_is_plain (FillItem layer);

/* Puts a hidden copy above a layer or group, which no run takes for flats. */
FillItem fill_layer_keep_copy (FillItem layer);

/* Makes a layer for each label of the picture, under those that the group has.
 * With `clips`, the selection clips them. */
gboolean fill_run_add_parts (FillRun *run, FillItem group,
                             const GeglRectangle *bounds,
                             const FillRuns *labels, gboolean clips,
                             GError **error);
