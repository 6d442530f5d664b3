/* Applies fills, and takes them back. A plug-in cannot ask GIMP to undo, so
 * taking back is a change like any other, and an undo step of its own. */
#pragma once

#include "fill/apply.h"

typedef struct FillHistory FillHistory;

FillHistory *fill_history_new (FillScene *scene);
void fill_history_free (FillHistory *history);

/* Not for target=filter. */
gboolean fill_history_apply (FillHistory *history, FillOptions *options,
                             FillReport *report, GError **error);

/* Takes back the last fill, if there is one. Pixels that were painted over
 * since then stay as they are. */
gboolean fill_history_take_back (FillHistory *history, GError **error);

gboolean fill_history_is_empty (const FillHistory *history);

/* The new layers so far, merged; or NULL. */
GeglBuffer *fill_history_get_layers (const FillHistory *history);
