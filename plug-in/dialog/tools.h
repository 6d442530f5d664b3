/* The list of what the mouse can do, in which each tool has a key. */
#pragma once

#include "window.h"

typedef struct
{
  const gchar *label, *advice; /* untranslated */
  gchar key;
} FillToolInfo;

/* Returns a GimpIntComboBox whose values count from 0, with the first chosen.
 * It goes under the picture. */
GtkWidget *fill_tools_add (FillWindow *window, const FillToolInfo *tools,
                           gint count, const gchar *help);
