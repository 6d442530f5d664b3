/* Turns a result into a part of the output. Buffers are new references. */
#pragma once

#include "result.h"

typedef enum
{
  SPANFILL_MODE_PAINT,
  SPANFILL_MODE_BEHIND,
  SPANFILL_MODE_ERASE,
  SPANFILL_MODE_MASK,
  SPANFILL_MODE_ORDER,
  SPANFILL_MODE_REPLACE,
} SpanfillMode;

typedef struct
{
  SpanfillMode mode;
  GeglColor *color;
  gdouble opacity;
  GeglBuffer *pattern, *reference; /* or NULL */
  gboolean on_top; /* the output is a layer that will lie on the reference */
  gboolean blanks_erased;
  gboolean is_hard; /* no pixel is partly covered */
} SpanfillPaint;

/* Whether it paints with the colour or the pattern. */
static inline gboolean
spanfill_mode_uses_paint (SpanfillMode mode)
{
  return mode <= SPANFILL_MODE_BEHIND || mode == SPANFILL_MODE_REPLACE;
}

/* The input's format, widened if the paint needs colour or transparency.
 * `pattern` may be NULL. */
const Babl *spanfill_paint_choose_format (const SpanfillPaint *paint,
                                          const Babl *input,
                                          const Babl *pattern);

/* Repeats a small pattern into a larger one, which GEGL tiles much faster. */
GeglBuffer *spanfill_pattern_enlarge (GeglBuffer *pattern);

GeglBuffer *spanfill_render_mask (const SpanfillResult *result,
                                  const Babl *format, const GeglRectangle *roi);
GeglBuffer *spanfill_render_paint (const SpanfillResult *result,
                                   const SpanfillPaint *paint,
                                   GeglBuffer *input, const Babl *format,
                                   const GeglRectangle *roi);
