/* The one list of properties, for both operations and for the plug-in. */
#pragma once

#include <gegl.h>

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

/* Installs one more property, whose value lives at `offset` in an instance. */
void spanfill_property_install (GObjectClass *klass, gsize offset,
                                GParamSpec *pspec);

/* GObject's accessors for all such properties. */
void spanfill_property_set (GObject *object, guint id, const GValue *value,
                            GParamSpec *pspec);
void spanfill_property_get (GObject *object, guint id, GValue *value,
                            GParamSpec *pspec);

void spanfill_settings_clear (SpanfillSettings *settings);
