/* The one list of properties, for both operations and for the plug-in. */
#pragma once

#include "common/properties.h"
#include "enums.h"

/* GIMP's generated form shows the properties in the order of these fields. */
typedef struct
{
  gint x, y;
  gchar *seeds, *keep_out, *enclose;
  GeglColor *color;
  gint mode;
  gdouble opacity, threshold;
  gint close_gaps, fill_specks, edge, grow;
  gboolean grow_to_line;
  gint feather, match;
  GeglColor *boundary_color;
  gint metric;
  gboolean from_border, wrap;
  gint connectivity, algorithm;
  gint holes;
  gchar *seed_color, *fills, *walls;
} SpanfillSettings;

/* `offset` is that of the SpanfillSettings within an instance. */
void spanfill_settings_install (GObjectClass *klass, gsize offset);
