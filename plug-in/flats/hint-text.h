/* Edits the text of hints. One that is not changed keeps its spelling, and so
 * its exact colour. */
#pragma once

#include "flats/hints.h"

/* Both put a semicolon before the hint, unless it is the first. */
void fill_hint_append (GString *text, const gchar *hint);
void fill_hint_write (GString *text, const SfHint *hint, guint32 label);

/* An area may leave the page, and no other hint may. */
gboolean fill_hint_fits (const SfHint *hint, const GeglRectangle *page);

/* A hint's points, spelt alike however they were typed. */
gchar *fill_hint_get_place (const gchar *hint);

/* The set of the places of some hints. */
GHashTable *fill_hints_get_places (const gchar *text);

/* The hints whose places are not in the set. */
gchar *fill_hints_except (const gchar *text, GHashTable *places);

/* Of two hints at one place, only the newer stays. */
gchar *fill_hints_join (const gchar *old, const gchar *new);

/* Moves valid hints, and leaves out those that then do not fit
 * `page`, unless that is NULL. They are added to `n_dropped`. */
gchar *fill_hints_move (const gchar *text, SfPoint by,
                        const GeglRectangle *page, guint *n_dropped);
