/* Reads pixels without making babl try a lookup table; see converter.h. */
#pragma once

#include <gegl.h>

/* As gegl_buffer_get(), into new memory. */
guint8 *fill_read_pixels (GeglBuffer *buffer, const GeglRectangle *rect,
                          gdouble scale, const gchar *format, gint flags);
