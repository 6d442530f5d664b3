/* What a program that links the operations can ask beyond their properties. */
#pragma once

#include <gegl.h>

#include "api/spanfill.h"

#define SPANFILL_FOLLOW_TRANSLATE "follow-translate"

typedef struct
{
  SfProgressFunc progress;
  gpointer progress_data;
  const Babl *format;     /* of the painted output; NULL to widen the input's */
  gboolean on_top;        /* the input is a new layer, above the reference */
  gboolean blanks_erased; /* no colour stays hidden under the transparency */
  /* Replaces a colour that was written in a text. It gets `progress_data`. */
  void (*convert_color) (GeglColor **color, gpointer data);
} SpanfillHost;

extern const gchar *const spanfill_pad_names[];

/* With a host, an operation prints no warnings: the host reports them. */
void spanfill_node_set_host (GeglNode *node, const SpanfillHost *host);
