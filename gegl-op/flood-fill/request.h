/* Puts the operation's settings and buffers to the core. */
#pragma once

#include "common/host.h"
#include "settings.h"

gboolean spanfill_request_check_size (const SpanfillSettings *settings,
                                      const GeglRectangle *picture,
                                      GError **error);

typedef struct
{
  const GeglRectangle *picture;
  SfPoint origin;      /* its first pixel, in the settings' coordinates */
  GeglBuffer *matched; /* in which the region is found */
  GeglBuffer *walled;  /* or NULL */
  gboolean has_pattern;
  const SpanfillHost *host;
} SpanfillInputs;

/* Whether the settings find their region without x, y and seeds. */
gboolean spanfill_request_is_seedless (const SpanfillSettings *settings);

gboolean spanfill_request_check (const SpanfillSettings *settings,
                                 GError **error);

SfFill *spanfill_request_run (const SpanfillSettings *settings,
                              const SpanfillInputs *inputs, GError **error);
