/* spanfill:flood-fill and spanfill:flood-fill-aux. */
#pragma once

#include "output/result.h"
#include "settings.h"

#define SPANFILL_OPERATION_NAME "spanfill:flood-fill"
#define SPANFILL_AUX_OPERATION_NAME "spanfill:flood-fill-aux"

typedef enum
{
  SPANFILL_PAD_INPUT,
  SPANFILL_PAD_REFERENCE,
  SPANFILL_PAD_PATTERN,
  SPANFILL_PAD_WALL,
  SPANFILL_N_PADS,
} SpanfillPad;

GType spanfill_flood_fill_aux_get_type (void);

const SpanfillSettings *spanfill_node_get_settings (GeglNode *node);

/* Floods, unless that is done already. The result is valid until the graph
 * changes. Returns NULL if there is an error. */
const SpanfillResult *spanfill_node_flood (GeglNode *node, GError **error);
