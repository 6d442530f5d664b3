/* Hands a GEGL buffer's pixels to the core, in place where that is possible. */
#pragma once

#include <gegl.h>

#include "converter.h"
#include "spanfill.h"

typedef struct
{
  SfSource source;
  GeglBuffer *buffer;
  const Babl *format;
  SfPoint origin;     /* where the core's 0,0 is in the buffer */
  GeglRectangle grid; /* one of the buffer's tiles */
  GeglBufferIterator *held;
  guint8 *scratch;
  SpanfillConverter converter;
  guint8 *unconverted; /* NULL where GEGL converts, if anything does */
} SpanfillReader;

/* `format` has straight alpha and is u8, u16 or float. */
void spanfill_reader_init (SpanfillReader *reader, GeglBuffer *buffer,
                           const Babl *format, const GeglRectangle *picture);
void spanfill_reader_clear (SpanfillReader *reader);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SpanfillReader, spanfill_reader_clear)
