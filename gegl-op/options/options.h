/* A procedure's options are the properties of a GObject. */
#pragma once

#include <glib-object.h>

/* Sets every property that `to` has in common with `from`. */
void fill_options_copy (gpointer from, GObject *to);

/* In the order of their declaration. Free the array only. */
GParamSpec **fill_options_list (gpointer options, guint *count);
