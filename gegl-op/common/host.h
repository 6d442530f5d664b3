/* What a program that links the operations can ask beyond their properties. */
#pragma once

#include <gegl.h>

#include "spanfill.h"

typedef struct
{
  SfProgressFunc progress;
  gpointer progress_data;
  gboolean keep_format; /* never widen the input's format */
  gboolean on_top;      /* the input is a new layer, above the reference */
} SpanfillHost;

extern const gchar *const spanfill_pad_names[];

/* With a host, an operation prints no warnings: the host reports them. */
void spanfill_node_set_host (GeglNode *node, const SpanfillHost *host);
