/* Learns regions' colours from a picture, where no hint tells them. The drawing
 * has been analysed. Each function returns NULL if there is an error. */
#pragma once

#include "survey.h"

/* A hint for each region, in the colour that covers most of it. Without
 * `colors`, the picture is of labels and not of values. The election lacks only
 * its runs. */
FillHintList *fill_adopt_hints (const FillDrawing *drawing,
                                const FillRuns *picture, SfElection election,
                                FillColors *colors, GError **error);

/* Those of some adopted hints whose regions have no scribble, and none of the
 * survey's hints. */
FillHintList *fill_adopt_only_unhinted (FillSurvey *survey,
                                        const FillHintList *adopted,
                                        GError **error);

/* The labels of the regions that the user has mostly painted in one colour, as
 * far as `values` reaches. */
FillRuns *fill_find_repainted (FillSurvey *survey, const FillRuns *written,
                               const FillRuns *values, gdouble detail,
                               GError **error);
