/* The one list of properties, for both operations and for the plug-in. */
#pragma once

#include "common/properties.h"
#include "enums.h"

typedef struct
{
  gint x, y;
  gchar *seeds;
  gboolean from_border;
  gint algorithm, connectivity;
  gdouble threshold;
  gint metric, match;
  GeglColor *boundary_color;
  gboolean wrap;
  gint close_gaps, edge, grow;
  gboolean grow_to_line;
  gint feather, mode;
  GeglColor *color;
  gdouble opacity;
} SpanfillSettings;

/* `offset` is that of the SpanfillSettings within an instance. */
void spanfill_settings_install (GObjectClass *klass, gsize offset);
