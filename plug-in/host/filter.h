/* GIMP 3 can run an installed operation on a drawable in its own process. */
#pragma once

#include "host.h"

/* FALSE in GIMP 2.10, where only fill_host_find_filter() may be called. */
extern const gboolean fill_host_has_filters;

/* Whether the drawable has a non-destructive filter. */
gboolean fill_host_is_filtered (FillItem drawable);

/* Merges the operation into the drawable, in one undo step. It gets the
 * properties that it has in common with `options`. FALSE means that nothing
 * happened, as when GIMP lacks the operation. */
gboolean fill_host_merge_filter (FillItem drawable, const gchar *operation,
                                 const gchar *title, gpointer options);

/* The same, but it stays on the drawable as a filter. If `old` is the id of a
 * filter there, the new one takes its name, opacity, mode and visibility. */
gboolean fill_host_keep_filter (FillItem drawable, const gchar *operation,
                                const gchar *title, gpointer options, gint old,
                                GError **error);

/* The id of the drawable's top filter with this operation, or 0. `options` gets
 * its properties. */
gint fill_host_find_filter (FillItem drawable, const gchar *operation,
                            gpointer options);

/* Does nothing if the filter is gone. */
void fill_host_remove_filter (FillItem drawable, gint id);
