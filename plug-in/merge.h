#pragma once

#include <libgimp/gimp.h>

/* Replaces a drawable's pixels with the node's, which differ only within
 * `box`. The drawable is untouched until GIMP merges them all in one step. */
gboolean fill_merge (gint32 drawable, GeglNode *node, const GeglRectangle *box,
                     GError **error);

/* Sends at least `wanted` of the node's output to a buffer of GIMP's. */
void fill_write (GeglBuffer *buffer, GeglNode *node,
                 const GeglRectangle *wanted);
