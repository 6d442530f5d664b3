/* What a fill covered. */
#pragma once

#include "host/host.h"

typedef struct
{
  guint64 pixel_count;
  GeglRectangle box;
  FillItem item; /* the new layer or path, or 0 */
} FillReport;
