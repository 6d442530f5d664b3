#include "graph.h"

#include <gegl-plugin.h>

#define SOURCE_NAME "spanfill:plug-in-source"

/* gegl:buffer-source is in a module, so this stands in for it. */
typedef struct
{
  GeglOperationSource parent;
  GeglBuffer *buffer;
} FillBufferSource;
typedef GeglOperationSourceClass FillBufferSourceClass;

static GType fill_buffer_source_get_type (void);
G_DEFINE_TYPE (FillBufferSource, fill_buffer_source, GEGL_TYPE_OPERATION_SOURCE)

static GeglBuffer *
buffer_of (GeglOperation *operation)
{
  return ((FillBufferSource *) operation)->buffer;
}

static void
prepare (GeglOperation *operation)
{
  gegl_operation_set_format (operation, "output",
                             gegl_buffer_get_format (buffer_of (operation)));
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  return *gegl_buffer_get_extent (buffer_of (operation));
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context,
         const gchar *pad, const GeglRectangle *roi, gint level)
{
  gegl_operation_context_take_object (
      context, "output", G_OBJECT (g_object_ref (buffer_of (operation))));
  return TRUE;
}

static void
finalize (GObject *object)
{
  g_clear_object (&((FillBufferSource *) object)->buffer);
  G_OBJECT_CLASS (fill_buffer_source_parent_class)->finalize (object);
}

static void
fill_buffer_source_init (FillBufferSource *source)
{
}

static void
fill_buffer_source_class_init (FillBufferSourceClass *klass)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = finalize;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->process = process;
  operation_class->no_cache = TRUE;
  gegl_operation_class_set_keys (operation_class, "name", SOURCE_NAME,
                                 "categories", "hidden", NULL);
}

/* A plug-in starts afresh for every call, and loading GEGL's modules and
 * babl's cache of conversions would take most of a second each time. Without
 * modules, a stale spanfill.so cannot take the linked operation's place either.
 *
 * gegl_exit() must never be called: it would overwrite the user's babl cache
 * with the little that was learnt here. */
void
fill_graph_prepare_gegl (void)
{
  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
  /* A newer babl can be spared the trial that converter.h tells of. */
  g_setenv ("BABL_LUT", "0", FALSE);
  g_setenv ("GEGL_PATH", "", TRUE);
}

void
fill_graph_start_gegl (void)
{
  gegl_init (NULL, NULL);
  spanfill_register_operations ();
  g_type_ensure (fill_buffer_source_get_type ());
}

static GeglNode *
new_node (const gchar *operation)
{
  return g_object_new (GEGL_TYPE_NODE, "operation", operation, NULL);
}

GeglNode *
fill_graph_new_source (GeglBuffer *buffer)
{
  GeglNode *node = new_node (SOURCE_NAME);

  ((FillBufferSource *) gegl_node_get_gegl_operation (node))->buffer =
      g_object_ref (buffer);
  return node;
}

FillGraph *
fill_graph_new (const gchar *operation, gpointer options,
                GeglBuffer *const *inputs, const SpanfillHost *host)
{
  FillGraph *graph = g_new0 (FillGraph, 1);

  graph->fill = new_node (operation);
  spanfill_node_set_host (graph->fill, host);
  fill_options_copy (options,
                     G_OBJECT (gegl_node_get_gegl_operation (graph->fill)));
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    if (inputs[pad])
      {
        graph->sources[pad] = fill_graph_new_source (inputs[pad]);
        gegl_node_connect (graph->sources[pad], "output", graph->fill,
                           spanfill_pad_names[pad]);
      }
  return graph;
}

void
fill_graph_free (FillGraph *graph)
{
  g_object_unref (graph->fill);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    g_clear_object (&graph->sources[pad]);
  g_free (graph);
}

void
fill_graph_use_mask (FillGraph *graph)
{
  gegl_node_set (graph->fill, "mode", SPANFILL_MODE_MASK, NULL);
}
