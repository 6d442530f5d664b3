/* spanfill:flood-fill and spanfill:flood-fill-aux. */
#pragma once

#include "result.h"

#define SPANFILL_OPERATION_NAME "spanfill:flood-fill"
#define SPANFILL_AUX_OPERATION_NAME "spanfill:flood-fill-aux"

extern const gchar *const spanfill_pad_names[SPANFILL_N_PADS];

/* Does nothing if another copy of the module got there first. */
void spanfill_register_operations (void);

/* What a program that links the operation can ask beyond its properties. With
 * a host, the operation prints no warnings: the host reports them. */
typedef struct
{
  SfProgressFunc progress;
  gpointer progress_data;
  gboolean keep_format; /* never widen the input's format */
  gboolean on_top;      /* the input is a new layer, above the reference */
} SpanfillHost;

void spanfill_node_set_host (GeglNode *node, const SpanfillHost *host);

/* Floods, unless that is done already. The result is valid until the graph
 * changes. Returns NULL if there is an error. */
const SpanfillResult *spanfill_node_flood (GeglNode *node, GError **error);
