/* What GIMP would refuse, or quietly not do, found before anything changes. */
#pragma once

#include "scene.h"

/* Whether the drawable has pixels of its own that may be changed. */
gboolean fill_check_paintable (FillItem drawable, GError **error);

/* Whether the item and the groups around it may be changed. */
gboolean fill_check_unlocked (FillItem item, GError **error);

/* Whether a layer may be moved or resized. */
gboolean fill_check_movable (FillItem layer, GError **error);

/* Whether a new layer may go beside the drawable. */
gboolean fill_check_new_layer (const FillScene *scene, GError **error);

/* Whether an operation may be kept on the drawable as a filter. */
gboolean fill_check_filter (const FillScene *scene, gboolean has_other_inputs,
                            GError **error);

/* Whether a lock or the Channels dialog keeps a layer's alpha as it is. */
gboolean fill_alpha_is_frozen (const FillScene *scene);

/* Whether a dialog can be opened. */
gboolean fill_check_display (GError **error);
