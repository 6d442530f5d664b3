/* What a selection does to a fill or to flats. */
#pragma once

#include <glib-object.h>

typedef enum
{
  FILL_SELECTION_CLIP,
  FILL_SELECTION_WALL,
} FillSelection;

GParamSpec *fill_selection_spec (const gchar *help);
