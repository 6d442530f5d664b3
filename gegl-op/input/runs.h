/* Reads pixels of any format as runs of one value. A value is 0xrrggbbaa,
 * gamma-encoded in the format's own colour space. All that is wholly
 * transparent has the value 0. */
#pragma once

#include <gegl.h>

#include "api/flats.h"
#include "converter.h"

typedef struct
{
  const Babl *format, *encoded;
  SpanfillConverter converter; /* between those two, if they differ */
} SpanfillPacker;

void spanfill_packer_init (SpanfillPacker *packer, const Babl *format);
void spanfill_pack (const SpanfillPacker *packer, const guint8 *pixels,
                    guint32 *values, gint count);

/* Appends SfColorRuns that cover `rect`, which counts from `origin` as they do.
 * The packer is for the buffer's format. Outside the buffer all is transparent.
 */
void spanfill_read_runs (GeglBuffer *buffer, const SpanfillPacker *packer,
                         SfPoint origin, SfRect rect, GArray *runs);

/* Appends a run, or lengthens the last one if this continues it. */
static inline void
spanfill_runs_add (GArray *runs, SfColorRun run)
{
  SfColorRun *last =
      runs->len ? &g_array_index (runs, SfColorRun, runs->len - 1) : NULL;

  if (last && last->end == run.x && last->y == run.y
      && last->color == run.color)
    last->end = run.end;
  else if (run.x < run.end)
    g_array_append_val (runs, run);
}
