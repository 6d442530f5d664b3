/* Fingerprints, which tell whether a picture is as it was. A change of the
 * image's precision does not alter them. */
#pragma once

#include <gegl.h>

#include "base/geometry.h"

typedef struct
{
  guint64 exact;
  guint64 any_way_up; /* the same after a flip or a quarter turn */
  SfPoint corner;     /* of the box around all that is not transparent */
} FillPrint;

FillPrint fill_print_take (GeglBuffer *buffer, const GeglRectangle *rect);
