/* Hands a GEGL buffer's pixels to the core, in place where that is possible. */
#pragma once

#include <gegl.h>

#include "base/job.h"
#include "converter.h"

/* What one thread has read last. */
typedef struct
{
  GeglBufferIterator *held;
  guint8 *fetched, *converted;
  guint8 padding[SF_CACHE_LINE];
} SpanfillCursor;

typedef struct
{
  SfSource source, stored;
  GeglBuffer *buffer;
  const Babl *format;
  const Babl *fetched; /* from GEGL, and then converted to `format` */
  SfPoint origin;      /* where the core's 0,0 is in the buffer */
  GeglRectangle grid;  /* one of the buffer's tiles */
  SpanfillConverter converter;
  SpanfillCursor cursors[SF_MAX_THREADS];
} SpanfillReader;

/* `format` has straight alpha and is u8, u16 or float. */
void spanfill_reader_init (SpanfillReader *reader, GeglBuffer *buffer,
                           const Babl *format, const GeglRectangle *picture);
void spanfill_reader_clear (SpanfillReader *reader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SpanfillReader, spanfill_reader_clear)
