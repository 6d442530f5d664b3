/* Writes one pixel wherever a patch has any coverage. */
#pragma once

#include "patches.h"

/* CMYKA in doubles is babl's largest pixel. */
#define SPANFILL_MAX_PIXEL_SIZE 40

typedef struct SpanfillStamp SpanfillStamp;

/* g_free() frees it. */
SpanfillStamp *spanfill_stamp_new (gconstpointer pixel, gsize size);
void spanfill_stamp_patch (const SpanfillStamp *stamp,
                           const SpanfillPatch *patch);
