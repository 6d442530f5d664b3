/* The swatches of both dialogs: one of GIMP's palettes, and the colours in use,
 * which can be named and are kept for the next page. */
#pragma once

#include "window.h"

typedef struct FillPalette FillPalette;

/* It chooses the `color` property of `target`. Each of the three parts must
 * then be added to a box. One that `has_room` takes all that is left, and the
 * colours in use then show their names. */
FillPalette *fill_palette_new (FillWindow *window, gpointer target,
                               FillImage image);
void fill_palette_add_gimps (FillPalette *palette, GtkWidget *box,
                             gboolean has_room);
void fill_palette_add_in_use (FillPalette *palette, GtkWidget *box,
                              gboolean has_room);
void fill_palette_add_name (FillPalette *palette, GtkWidget *box);

/* Before the window goes. */
void fill_palette_free (FillPalette *palette);

/* Shows the page's colours, an array of guint32, after those of earlier pages.
 */
void fill_palette_show (FillPalette *palette, const GArray *rgbs);
gboolean fill_palette_is_on_page (const FillPalette *palette, guint32 rgb);

/* Keeps the page's colours for later pages. */
void fill_palette_keep (FillPalette *palette);

/* A colour that replaces another takes its swatch, and its name unless it has
 * one. */
void fill_palette_replace (FillPalette *palette, guint32 from, guint32 to);

/* From 0xrrggbbff to a name. */
GHashTable *fill_palette_get_names (const FillPalette *palette);
