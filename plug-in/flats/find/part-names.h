/* The names of colours' layers. A name that the user gave to the layer itself
 * is never changed. */
#pragma once

#include "tags.h"

/* One that GIMP will not change. `layer` may have the name already, or be
 * FILL_NONE. */
gchar *fill_make_unique_name (FillImage image, const gchar *wanted,
                              FillItem layer);

/* Tags the layer. A name that spells its old colour then spells the new. */
void fill_part_set_color (FillItem layer, const gchar *flats_id, guint32 label);

gboolean fill_part_has_own_name (FillItem layer);

/* `names` leads from labels to the user's names for them, and may be NULL.
 * Returns whether any layer lacked its name. */
gboolean fill_parts_give_names (FillItem flats, GHashTable *names,
                                gboolean only_asks);
