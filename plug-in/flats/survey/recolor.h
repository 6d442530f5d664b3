/* Finds what became of each colour, as after Hue-Saturation or a change of
 * profile, and keeps the colours that a run made up. */
#pragma once

#include "survey.h"

/* Returns a map from the labels that have changed to their new ones, which are
 * added to the colours. */
GHashTable *fill_find_recolored (FillSurvey *survey);

gboolean fill_has_made_up (const SpanfillFlats *flats);

/* The core numbers its made-up colours by region, so one new line changes most
 * of them. This returns a map that gives each region its `old` label back. */
GHashTable *fill_find_made_up (const SpanfillFlats *flats,
                               const FillRuns *labels, const FillRuns *old);

guint32 fill_relabel (GHashTable *map, guint32 label);
FillRuns *fill_relabel_runs (GHashTable *map, const FillRuns *labels);
