/* Turns a result into a part of the output. Both return a new reference. */
#pragma once

#include "result.h"

GeglBuffer *spanfill_render_mask (const SpanfillResult *result,
                                  const Babl *format, const GeglRectangle *roi);

/* With `on_top`, the output is a layer that will lie on the reference. */
GeglBuffer *spanfill_render_paint (const SpanfillResult *result,
                                   const SpanfillSettings *settings,
                                   gboolean on_top, const Babl *format,
                                   const GeglRectangle *roi);
