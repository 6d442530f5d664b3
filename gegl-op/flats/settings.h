/* The one list of the flats' properties, for the operations and the plug-in. */
#pragma once

#include "common/properties.h"

typedef enum
{
  SPANFILL_OUTPUT_PICTURE,
  SPANFILL_OUTPUT_FLATS,
} SpanfillOutput;

typedef struct
{
  gchar *hints;
  gint unhinted;
  gdouble detail;
  gint output;
} SpanfillFlatsSettings;

/* `offset` is that of the SpanfillFlatsSettings within an instance. */
void spanfill_flats_settings_install (GObjectClass *klass, gsize offset);
