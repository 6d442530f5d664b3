/* Points with colours, as a spreadsheet saves them. */
#pragma once

#include <glib.h>

/* Turns rows of "x,y,colour" into "x,y:colour;x,y:colour". Text that is spelt
 * that way already, or has no such row, only loses its quotes. Errors begin
 * with `name`. */
gchar *spanfill_rows_respell (const gchar *name, const gchar *text,
                              GError **error);
