/* Makes a control for any option, from its property alone. */
#pragma once

#include "host/toolkit.h"

typedef struct FillControls FillControls;

/* `options` is any GObject. x and y range over `extent`. The letters in
 * `reserved` are the mnemonics that the dialog's buttons have. */
FillControls *fill_controls_new (gpointer options, const GeglRectangle *extent,
                                 const gchar *reserved);
void fill_controls_free (FillControls *controls);

/* A table with a row for each name in the NULL-terminated list. */
GtkWidget *fill_controls_make_table (FillControls *controls,
                                     const gchar *const *names);

/* Adds a row for a widget that is not an option's. */
void fill_controls_add_row (FillControls *controls, GtkWidget *table,
                            const gchar *name, const gchar *label,
                            const gchar *help, GtkWidget *widget);

/* Returns the label with an underscore before a letter that is still free. */
gchar *fill_controls_add_mnemonic (FillControls *controls, const gchar *label);

/* Pages are never shown together, so each can use the same letters. */
void fill_controls_start_page (FillControls *controls);

/* Rewrites each key=value in a message with the labels of its control. */
gchar *fill_controls_name_options (FillControls *controls,
                                   const gchar *message);

void fill_controls_set_sensitive (FillControls *controls, const gchar *name,
                                  gboolean sensitive);
