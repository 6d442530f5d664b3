/* The colours that the dialogs keep from page to page, with the user's names
 * for them. Each function that changes them saves them. */
#pragma once

#include <glib.h>

typedef struct
{
  guint32 rgb;
  gchar *name; /* empty for none */
} FillKeptColor;

/* An array of FillKeptColor, in the order of first use. */
GArray *fill_kept_colors_read (void);

/* NULL if the colour is not kept. */
const gchar *fill_kept_colors_get_name (const GArray *kept, guint32 rgb);

/* Its name, or else its value. */
gchar *fill_kept_colors_describe (const GArray *kept, guint32 rgb);

void fill_kept_colors_set_name (GArray *kept, guint32 rgb, const gchar *name);

/* Adds an array of guint32. Once there are many, others that have no name make
 * room, from the oldest. */
void fill_kept_colors_add (GArray *kept, const GArray *rgbs);
void fill_kept_colors_remove (GArray *kept, guint32 rgb);
