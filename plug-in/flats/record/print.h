/* Fingerprints, which tell whether a picture is as it was. A change of the
 * image's precision does not alter them. */
#pragma once

#include <gegl.h>

guint64 fill_print_take (GeglBuffer *buffer, const GeglRectangle *rect);
