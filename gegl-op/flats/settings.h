/* The one list of the flats' properties, for the operations and the plug-in. */
#pragma once

#include "common/properties.h"

typedef enum
{
  SPANFILL_OUTPUT_PICTURE,
  SPANFILL_OUTPUT_FLATS,
  SPANFILL_OUTPUT_LINES,
} SpanfillOutput;

typedef enum
{
  SPANFILL_AUX_IS_SCRIBBLES,
  SPANFILL_AUX_IS_FLATS,
  SPANFILL_AUX_IS_FRAME,
} SpanfillAuxIs;

typedef struct
{
  gchar *hints;
  gint unhinted;
  gdouble detail;
  gint output;
  gchar *walls, *trace_colors;
  gint aux_is;
} SpanfillFlatsSettings;

/* `offset` is that of the SpanfillFlatsSettings within an instance. */
void spanfill_flats_settings_install (GObjectClass *klass, gsize offset);

/* What only the operation with an aux pad has. */
void spanfill_flats_settings_install_aux (GObjectClass *klass, gsize offset);
