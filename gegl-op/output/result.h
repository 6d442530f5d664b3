/* One flood, from which any part of the output can be rendered. */
#pragma once

#include <gegl.h>

#include "api/spanfill.h"

typedef struct
{
  GeglRectangle picture;
  SfFill *fill; /* NULL after an error */
} SpanfillResult;

/* The box around the region, in the input's coordinates. */
GeglRectangle spanfill_result_get_box (const SpanfillResult *result);

/* Something that the user should know about a fill that worked, or NULL. */
const gchar *spanfill_result_get_notice (const SpanfillResult *result);
