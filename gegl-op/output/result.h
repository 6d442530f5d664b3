/* One flood, from which any part of the output can be rendered. */
#pragma once

#include <gegl.h>

#include "api/spanfill.h"

/* One of several fills that each have a colour. */
typedef struct
{
  SfFill *fill;
  GeglColor *color;
  gboolean is_beside; /* the earlier ones have not covered its seed */
} SpanfillPart;

typedef struct
{
  GeglRectangle picture;
  SfFill *fill; /* NULL after an error. If there are parts, their union */
  SpanfillPart *parts;
  guint n_parts;
} SpanfillResult;

void spanfill_result_clear (SpanfillResult *result);

/* The box around the region, in the input's coordinates. */
GeglRectangle spanfill_result_get_box (const SpanfillResult *result);

/* Something that the user should know about a fill that worked, or NULL. */
const gchar *spanfill_result_get_notice (const SpanfillResult *result);
