/* A window's size from one use to the next, by its role. */
#pragma once

#include "host/toolkit.h"

/* The two numbers are for first use. */
void fill_size_recall (GtkWindow *window, gint width, gint height);
void fill_size_store (GtkWindow *window);
