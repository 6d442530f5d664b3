#include "bypasses.h"

static void
visit (GeglNode *node, GHashTable *seen, guint64 *hash)
{
  if (!node || !g_hash_table_add (seen, node))
    return;
  if (gegl_node_get_passthrough (node))
    *hash = (*hash ^ (guintptr) node) * 0x9e3779b97f4a7c15;

  g_auto (GStrv) pads = gegl_node_list_input_pads (node);
  g_autoptr (GSList) children = gegl_node_get_children (node);

  for (gchar **pad = pads; pad && *pad; pad++)
    visit (gegl_node_get_producer (node, *pad, NULL), seen, hash);
  for (GSList *child = children; child; child = child->next)
    visit (child->data, seen, hash);
}

guint64
spanfill_hash_bypasses (GeglNode *node)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint64 hash = 0;

  visit (node, seen, &hash);
  return hash;
}
