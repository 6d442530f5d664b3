/* All that differs between GTK 2 and GTK 3, and the two libgimpui. The dialogs
 * use what both have, and lay out with boxes. */
#pragma once

#include "host.h"

#include <libgimp/gimpui.h>

typedef void (*FillDrawFunc) (gpointer data, cairo_t *cairo);

void fill_toolkit_init (void);

/* Calls `draw` before the widget draws itself, or after. */
void fill_toolkit_on_draw (GtkWidget *widget, gboolean after, FillDrawFunc draw,
                           gpointer data);

/* Gives a realised widget a crosshair, and every move of the pointer. */
void fill_toolkit_prepare_canvas (GtkWidget *widget);

void fill_toolkit_align_left (GtkWidget *label);

/* Where the desktop wants OK before Cancel. */
void fill_toolkit_order_buttons (GtkWidget *dialog, gint first);

/* From `profile` to the widget's display, or NULL if nothing changes. */
GimpColorTransform *fill_toolkit_get_transform (GtkWidget *widget,
                                                GimpColorConfig *config,
                                                GimpColorProfile *profile,
                                                const Babl *format);

/* A button that edits a GeglColor property. */
GtkWidget *fill_toolkit_color_button_new (gpointer object, GParamSpec *pspec);
