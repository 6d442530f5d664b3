/* What is connected to one of an operation's pads. */
#pragma once

#include <gegl-plugin.h>

#include "api/spanfill.h"

#define SPANFILL_MAX_PADS 4

typedef struct
{
  GeglNode *node; /* NULL if the pad is not connected */
  const Babl *format;
  GeglRectangle extent;
  guint64 bypasses;
  GeglBuffer *pixels; /* kept from the first render until they change */
} SpanfillSource;

gint spanfill_pad_find (const gchar *name);

/* As it is now, without its pixels. */
SpanfillSource spanfill_source_look (GeglOperation *operation, gint pad);
gboolean spanfill_source_is_same (const SpanfillSource *a,
                                  const SpanfillSource *b);

/* Whether its chain of inputs goes back to something that makes pixels. */
gboolean spanfill_source_makes_pixels (const SpanfillSource *source);

/* How far it is moved by a gegl:translate that comes last in its chain, but for
 * crops. */
SfPoint spanfill_source_get_translation (const SpanfillSource *source);

/* A part of its pixels, at full size. `given` is what GEGL has handed over for
 * a render at `level`, or NULL. */
GeglBuffer *spanfill_source_take (const SpanfillSource *source,
                                  GeglBuffer *given, GeglRectangle part,
                                  gint level);

/* A hash of which nodes, from this one up, are set to pass their input through.
 * GEGL tells no one when that is set as a property. `node` may be NULL. */
guint64 spanfill_hash_bypasses (GeglNode *node);
