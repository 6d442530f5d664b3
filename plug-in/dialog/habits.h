/* What the dialogs remember of how the user likes them. What cannot be saved
 * is not worth a message. */
#pragma once

#include "host/toolkit.h"

#define FILL_PER_COLOR_HABIT "layer-per-color"

/* NULL if there is none. */
gchar *fill_habit_recall (const gchar *key);
void fill_habit_store (const gchar *key, const gchar *text);

gboolean fill_habit_recall_switch (const gchar *key);
void fill_habit_store_switch (const gchar *key, gboolean is_on);

/* A window's size goes by its role. */
void fill_size_recall (GtkWindow *window, gint width, gint height);
void fill_size_store (GtkWindow *window);
