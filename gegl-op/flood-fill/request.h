/* Puts the operation's settings and buffers to the core. */
#pragma once

#include "common/host.h"
#include "settings.h"

gboolean spanfill_request_check_size (const SpanfillSettings *settings,
                                      const GeglRectangle *picture,
                                      GError **error);

/* The region is found in `matched`. `walled` may be NULL. `origin` is the
 * picture's first pixel in the settings' coordinates. */
SfFill *spanfill_request_run (const SpanfillSettings *settings,
                              const GeglRectangle *picture, SfPoint origin,
                              GeglBuffer *matched, GeglBuffer *walled,
                              const SpanfillHost *host, GError **error);
