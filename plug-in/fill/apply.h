/* Does one fill, as one undo step. */
#pragma once

#include "inputs.h"
#include "report.h"

/* An error leaves the image and its undo history as they were. */
gboolean fill_apply (FillScene *scene, FillOptions *options, FillReport *report,
                     GError **error);

/* The same, and the image is redrawn. The active layer stays so, because the
 * next click is meant for its lines. */
gboolean fill_apply_for_user (FillScene *scene, FillOptions *options,
                              FillReport *report, GError **error);
