/* The text of hints and walls. */
#pragma once

#include "hint-list.h"

#define SPANFILL_MAX_HINT_POINTS 1000000
#define SPANFILL_MAX_HINT_COLORS 65536

/* These add to the list. `name` is the property's, for the errors. */
gboolean fill_hint_list_read (FillHintList *list, const gchar *name,
                              const gchar *text, FillOrigin origin,
                              GError **error);
gboolean fill_hint_list_read_walls (FillHintList *list, const gchar *text,
                                    FillOrigin origin, GError **error);

gchar *fill_hint_list_write (const FillHintList *list, FillOrigin origins);
gchar *fill_hint_list_write_walls (const FillHintList *list);

gboolean spanfill_hints_check_counts (gsize n_points, gsize n_colors,
                                      GError **error);
