/* GIMP 3 can run an installed operation on a drawable in its own process. */
#pragma once

#include "host.h"

/* FALSE in GIMP 2.10, where only fill_host_find_filter() may be called. */
extern const gboolean fill_host_has_filters;

/* Whether the drawable has a non-destructive filter. */
gboolean fill_host_is_filtered (FillItem drawable);

/* Merges the operation into the drawable or, with `keep`, leaves it there as a
 * filter, in one undo step. It gets the properties that it has in common with
 * `options`. `aux` may be FILL_NONE. It fails if GIMP lacks the operation. */
gboolean fill_host_apply_filter (FillItem drawable, const gchar *operation,
                                 gpointer options, FillItem aux, gboolean keep,
                                 GError **error);

/* The id of the drawable's top filter with this operation, or 0. `options` gets
 * its properties. */
gint fill_host_find_filter (FillItem drawable, const gchar *operation,
                            gpointer options);

/* Does nothing if the filter is gone. */
void fill_host_remove_filter (FillItem drawable, gint id);
