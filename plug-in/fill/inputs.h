/* The pixels and colours that a fill takes from GIMP. Every buffer is in the
 * drawable's own coordinates, and is a new reference. */
#pragma once

#include "image/scene.h"
#include "operations.h"
#include "options.h"

/* Whether these options connect a pad. */
gboolean fill_scene_uses_pad (const FillScene *scene,
                              const FillOptions *options, SpanfillPad pad);

/* What a pad gets if it is connected. */
GeglBuffer *fill_scene_get_pad (FillScene *scene, const FillOptions *options,
                                SpanfillPad pad);

/* A copy of the options, with the source's colour. The paint is converted for
 * the drawable that it goes on, and the boundary for the one with the lines. */
FillOptions *fill_scene_resolve_colors (FillScene *scene, FillOptions *options);

/* NULL unless the source is one of GIMP's two colours. */
GeglColor *fill_source_get_color (FillSource source);

/* Sets `color` to the source's, if that is one of GIMP's. */
void fill_options_take_source_color (FillOptions *options);

/* Whether the canvas's edge crosses the drawable, and may serve as a wall. */
gboolean fill_scene_leaves_canvas (const FillScene *scene);
