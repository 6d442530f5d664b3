/* Edits the hints, with undo and redo. */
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

void fill_hints_add (FillHints *hints, const FillViewport *view,
                     const GArray *path, guint32 rgb);
void fill_hints_add_area (FillHints *hints, const GArray *loop, guint32 rgb);
void fill_hints_erase (FillHints *hints, const FillViewport *view,
                       const GArray *path);

/* For a page that was cropped. */
void fill_hints_erase_outside (FillHints *hints, const GeglRectangle *page);

/* A run of changes to one colour is one step. */
void fill_hints_change_color (FillHints *hints, guint32 from, guint32 to);

/* -1 undoes and 1 redoes. */
gboolean fill_hints_can_step (const FillHints *hints, gint direction);
void fill_hints_step (FillHints *hints, gint direction);

gboolean fill_hints_are_edited (const FillHints *hints);

/* An array of guint32, each once, in the order of first use. */
GArray *fill_hints_list_colors (const FillHints *hints);

void fill_hints_draw (const FillHints *hints, const FillViewport *view,
                      cairo_t *cairo);
