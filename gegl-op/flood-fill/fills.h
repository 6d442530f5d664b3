/* Runs the settings' one fill, or each of those in `fills`. */
#pragma once

#include "output/result.h"
#include "request.h"
#include "text/hints.h"

/* The points with their colours, or NULL. */
FillHintList *spanfill_fills_read (const SpanfillSettings *settings,
                                   GError **error);

/* What can be refused without a picture. */
gboolean spanfill_fills_check (const SpanfillSettings *settings,
                               gboolean has_pattern, GError **error);

/* Sets the result's `fill` and `parts`, unless there is an error. */
void spanfill_fills_run (const SpanfillSettings *settings,
                         const SpanfillInputs *inputs, SpanfillResult *result,
                         GError **error);
