/* Colourists work on an empty layer, and the lines are on another. */
#pragma once

#include "scene.h"

/* Whether it is a layer with no pixel that shows. */
gboolean fill_layer_is_empty (FillItem layer);

/* The layer that most likely has the lines, which may be the scene's own; or
 * FILL_NONE. That is the one with the most sharp edges, of those that show. */
FillItem fill_guess_lines (const FillScene *scene);
