/* The page's hints and walls, with undo and redo. */
#pragma once

#include "dialog/viewport.h"
#include "flats/find/page.h"

typedef struct FillHints FillHints;

/* Each edit sets the page's hints, and has its options notify "hints". Adopted
 * hints are not shown, and only their colours can change. */
FillHints *fill_hints_new (FillPage *page);
void fill_hints_free (FillHints *hints);

/* Starts the steps again if the page's hints were changed by other means. */
void fill_hints_catch_up (FillHints *hints);

/* For a page that has just been applied, or turned to. */
void fill_hints_start_again (FillHints *hints);

/* Takes over the list, as one step. */
void fill_hints_set (FillHints *hints, FillHintList *list);

/* A run of changes to one colour is one step. */
void fill_hints_change_color (FillHints *hints, guint32 from, guint32 to,
                              gboolean in_every_frame);

/* The FillChanges that are meant for every frame, and have not been undone. */
GArray *fill_hints_list_changes (const FillHints *hints);

/* -1 undoes and 1 redoes. */
gboolean fill_hints_can_step (const FillHints *hints, gint direction);
void fill_hints_step (FillHints *hints, gint direction);

gboolean fill_hints_are_edited (const FillHints *hints);

/* An array of guint32, each once, in the order of first use. */
GArray *fill_hints_list_colors (const FillHints *hints);

void fill_hints_draw (const FillHints *hints, const FillViewport *view,
                      cairo_t *cairo);
