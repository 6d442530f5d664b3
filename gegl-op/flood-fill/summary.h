/* A hidden operation, for the plug-in in GIMP 3. GIMP runs filters for it but
 * tells it nothing about them, so this one floods its aux input and gives what
 * it found as its output's pixels. */
#pragma once

#include <gegl.h>

#define SPANFILL_SUMMARY_OPERATION_NAME "spanfill:flood-fill-summary"

/* Its bytes are the first row of the output, which has this format. */
#define SPANFILL_SUMMARY_FORMAT "Y' u8"

typedef struct
{
  gchar version[16]; /* SPANFILL_VERSION, or empty if the flood failed */
  guint64 pixel_count;
  GeglRectangle box;
} SpanfillSummary;

GType spanfill_flood_fill_summary_get_type (void);
