#include "source.h"

#include "host.h"

#define MAX_MOVE (1 << 30)

const gchar *const spanfill_pad_names[SPANFILL_MAX_PADS] = { "input", "aux",
                                                             "aux2", "aux3" };

gint
spanfill_pad_find (const gchar *name)
{
  gint pad = SPANFILL_MAX_PADS - 1;

  while (pad > 0 && !g_str_equal (name, spanfill_pad_names[pad]))
    pad--;
  return pad;
}

SpanfillSource
spanfill_source_look (GeglOperation *operation, gint pad)
{
  const gchar *name = spanfill_pad_names[pad];
  const GeglRectangle *extent =
      gegl_operation_source_get_bounding_box (operation, name);
  const Babl *format = gegl_operation_get_source_format (operation, name);
  SpanfillSource now = {
    .node = gegl_operation_get_source_node (operation, name),
    .format = format ? format : babl_format ("RGBA float"),
    .extent = extent ? *extent : (GeglRectangle){ 0 },
  };

  /* GIMP's GEGL Operation tool connects an empty source to an unused pad. */
  return pad > 0 && gegl_rectangle_is_empty (&now.extent)
             ? (SpanfillSource){ 0 }
             : now;
}

gboolean
spanfill_source_is_same (const SpanfillSource *a, const SpanfillSource *b)
{
  return a->node == b->node && a->format == b->format
         && gegl_rectangle_equal (&a->extent, &b->extent);
}

gboolean
spanfill_source_makes_pixels (const SpanfillSource *source)
{
  GeglNode *node = source->node;

  while (node && gegl_node_has_pad (node, "input"))
    node = gegl_node_get_producer (node, "input", NULL);
  return node != NULL;
}

SfPoint
spanfill_source_get_translation (const SpanfillSource *source)
{
  for (GeglNode *node = source->node; node;
       node = gegl_node_get_producer (node, "input", NULL))
    {
      const gchar *name = gegl_node_get_operation (node);
      gdouble x, y;

      if (g_strcmp0 (name, "gegl:translate") == 0)
        {
          gegl_node_get (node, "x", &x, "y", &y, NULL);
          return (SfPoint){ (gint) CLAMP (x, -MAX_MOVE, MAX_MOVE),
                            (gint) CLAMP (y, -MAX_MOVE, MAX_MOVE) };
        }
      if (g_strcmp0 (name, "gegl:nop") != 0
          && g_strcmp0 (name, "gegl:crop") != 0)
        break;
    }
  return (SfPoint){ 0 };
}

/* A scaled render hands over shrunken pixels, in which thin lines have gaps.
 * The source is then rendered again at its full size. */
GeglBuffer *
spanfill_source_take (const SpanfillSource *source, GeglBuffer *given,
                      GeglRectangle part, gint level)
{
  if (given && level == 0
      && gegl_rectangle_contains (gegl_buffer_get_extent (given), &part))
    return gegl_buffer_create_sub_buffer (given, &part);

  GeglBuffer *buffer = gegl_buffer_new (&part, source->format);

  if (!gegl_rectangle_is_empty (&part))
    gegl_node_blit_buffer (source->node, buffer, &part, 0, GEGL_ABYSS_NONE);
  return buffer;
}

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
