/* Makes a control for any option, from its property alone. */
#pragma once

#include "host/toolkit.h"

typedef struct FillControls FillControls;

/* x and y range over `extent`. The letters in
 * `reserved` are the mnemonics that the dialog's buttons have. */
FillControls *fill_controls_new (const GeglRectangle *extent,
                                 const gchar *reserved);
void fill_controls_free (FillControls *controls);

/* A box for rows. */
GtkWidget *fill_table_new (void);

/* `options` is any GObject. */
void fill_controls_add_option (FillControls *controls, GtkWidget *table,
                               gpointer options, const gchar *name);

/* Adds a row for a widget that is not an option's. */
void fill_controls_add_row (FillControls *controls, GtkWidget *table,
                            const gchar *name, const gchar *label,
                            const gchar *help, GtkWidget *widget);

/* A label whose mnemonic leads to `focus`, which is NULL for a tab. */
GtkWidget *fill_controls_label_new (FillControls *controls, const gchar *text,
                                    GtkWidget *focus);

/* Returns a table on a new page. Pages are never shown together, so each can
 * use the same letters, and all other controls must come before them. */
GtkWidget *fill_controls_add_page (FillControls *controls, GtkWidget *notebook,
                                   GtkWidget *tab);

/* As in "Wall (W)". */
gchar *fill_label_with_key (const gchar *label, gchar key);

/* Rewrites each key=value in a message with the labels of its control. */
gchar *fill_controls_name_options (gpointer options, const gchar *message);

/* `clicked` gets `data` alone. */
GtkWidget *fill_controls_button_new (FillControls *controls, const gchar *label,
                                     GCallback clicked, gpointer data);

/* A check button that keeps `flag` up to date. */
GtkWidget *fill_controls_add_switch (FillControls *controls, GtkWidget *box,
                                     const gchar *label, gboolean *flag);

/* Puts a button at the end of a row. */
GtkWidget *fill_controls_add_button (FillControls *controls, const gchar *name,
                                     const gchar *label, const gchar *help);

/* A GtkComboBoxText that long names do not widen. */
GtkWidget *fill_text_combo_new (void);

/* Greys out a widget or a row, with the reason as its tooltip. NULL makes it
 * usable. */
void fill_widget_disable (GtkWidget *widget, const gchar *reason);
void fill_controls_disable (FillControls *controls, const gchar *name,
                            const gchar *reason);
