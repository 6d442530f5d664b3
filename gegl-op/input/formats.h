/* Which babl formats the operation reads and writes. */
#pragma once

#include <gegl.h>

gboolean spanfill_format_is_grey (const Babl *format);

/* The gamma-encoded format, with straight alpha, that matching reads: `format`
 * itself where the core can take it. */
const Babl *spanfill_format_for_matching (const Babl *format,
                                          gboolean needs_alpha);

/* What the core's colours mean when it matches on `format`: R'G'B'A floats,
 * with the same curve and space. */
const Babl *spanfill_format_for_colors (const Babl *format);

gboolean spanfill_format_is_bounded (const Babl *format);

/* The same channels as floats. NULL unless it is plain 8- or 16-bit grey or
 * RGB. */
const Babl *spanfill_format_as_float (const Babl *format);

/* The nearest format that can hold colour or transparency, as asked. */
const Babl *spanfill_format_widen (const Babl *format, gboolean needs_colour,
                                   gboolean needs_alpha);

/* Whether `encoded` is float, and `format` has the same channels in linear
 * light, as u8, u16 or float. */
gboolean spanfill_format_is_linear_form (const Babl *format,
                                         const Babl *encoded);
