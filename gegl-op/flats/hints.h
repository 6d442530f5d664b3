/* The hints' text and picture, as the core takes them. */
#pragma once

#include <gegl.h>

#include "core/flats.h"

#define SPANFILL_MAX_HINT_POINTS 1000000
#define SPANFILL_MAX_HINT_COLORS 65536

typedef struct
{
  GArray *hints; /* SfHint from text, or SfColorRun from a picture */
  GArray *points;
  GPtrArray *colors; /* GeglColor, by the hints' numbers */
} SpanfillHints;

/* Both return NULL if there is an error. */
SpanfillHints *spanfill_hints_parse (const gchar *text, GError **error);

/* Takes the pixels that are more opaque than not. `origin` becomes 0,0. */
SpanfillHints *spanfill_hints_read (GeglBuffer *buffer, SfPoint origin,
                                    GError **error);

void spanfill_hints_free (SpanfillHints *hints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SpanfillHints, spanfill_hints_free)
