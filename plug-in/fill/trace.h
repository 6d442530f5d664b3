#pragma once

#include "image/scene.h"

/* Adds a path along the edges of the mask's pixels that are at least half
 * covered, with one closed stroke for each outline and each hole. `added` gets
 * it. */
gboolean fill_trace_to_path (const FillScene *scene, GeglNode *mask,
                             const GeglRectangle *box, FillItem *added,
                             GError **error);
