/* The GEGL graph: buffers feeding one of the operations. */
#pragma once

#include "operations.h"
#include "options/options.h"

typedef struct
{
  GeglNode *sources[SPANFILL_N_PADS];
  GeglNode *fill;
} FillGraph;

/* To be called first of all, because GIMP 3 starts babl for us. */
void fill_graph_prepare_gegl (void);

/* Starts GEGL with the operation linked in, and with no modules. */
void fill_graph_start_gegl (void);

GeglNode *fill_graph_new_source (GeglBuffer *buffer);

/* `inputs` has a buffer, or NULL, for each SpanfillPad. The operation gets the
 * properties that it has in common with `options`. */
FillGraph *fill_graph_new (const gchar *operation, gpointer options,
                           GeglBuffer *const *inputs, const SpanfillHost *host);
void fill_graph_free (FillGraph *graph);

/* Makes the graph's output the region's coverage. It does not flood again. */
void fill_graph_use_mask (FillGraph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillGraph, fill_graph_free)
