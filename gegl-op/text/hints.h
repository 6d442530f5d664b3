/* Hints as the core takes them, and their text. */
#pragma once

#include <gegl.h>

#include "api/flats.h"

#define SPANFILL_MAX_HINT_POINTS 1000000
#define SPANFILL_MAX_HINT_COLORS 65536

#define SPANFILL_AREA_START "area("
#define SPANFILL_WITHIN_START "within("

typedef struct
{
  GArray *hints; /* SfHint from text, or SfColorRun from a picture */
  GArray *points;
  GPtrArray *colors; /* GeglColor, by the hints' numbers */
} SpanfillHints;

/* The hints in a text, each without the spaces around it. Rows of a table
 * are spelt as hints. */
GStrv spanfill_hints_split (const gchar *text);

/* Returns NULL if there is an error. */
SpanfillHints *spanfill_hints_parse (const gchar *text, GError **error);
/* The same for another property, whose name the errors then have. */
SpanfillHints *spanfill_hints_parse_as (const gchar *name, const gchar *text,
                                        GError **error);

/* Reads "x,y,x,y;x,y,x,y" as hints that have no colours. */
SpanfillHints *spanfill_walls_parse (const gchar *text, GError **error);

static inline SfWalls
spanfill_hints_as_walls (const SpanfillHints *walls, SfPoint origin)
{
  return (SfWalls){ (const SfHint *) walls->hints->data, walls->hints->len,
                    origin };
}

/* `size` is that of one hint. */
SpanfillHints *spanfill_hints_new (gsize size);
gboolean spanfill_hints_check_counts (const SpanfillHints *hints,
                                      GError **error);
void spanfill_hints_free (SpanfillHints *hints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SpanfillHints, spanfill_hints_free)
