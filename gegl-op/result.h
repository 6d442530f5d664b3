/* One flood, kept with its inputs for as long as they and the settings stand.
 * Any part of the output can be rendered from it. */
#pragma once

#include "settings.h"
#include "spanfill.h"

typedef enum
{
  SPANFILL_PAD_INPUT,
  SPANFILL_PAD_REFERENCE,
  SPANFILL_PAD_PATTERN,
  SPANFILL_PAD_WALL,
  SPANFILL_N_PADS,
} SpanfillPad;

typedef struct
{
  GeglRectangle picture;
  GeglBuffer *inputs[SPANFILL_N_PADS]; /* NULL where a pad is not connected */
  SfFill *fill;                        /* NULL if there is an error */
  GError *error;
} SpanfillResult;

/* Whether a picture of this extent can be flooded at all. */
gboolean spanfill_check_picture (const GeglRectangle *picture,
                                 const SpanfillSettings *settings,
                                 GError **error);

/* Sets `fill` or `error`. */
void spanfill_result_flood (SpanfillResult *result,
                            const SpanfillSettings *settings,
                            SfProgressFunc progress, gpointer progress_data);

/* The box around the region, in the input's coordinates. */
GeglRectangle spanfill_result_get_box (const SpanfillResult *result);

/* Something that the user should know about a fill that worked, or NULL. */
const gchar *spanfill_result_get_notice (const SpanfillResult *result);

void spanfill_result_free (SpanfillResult *result);
