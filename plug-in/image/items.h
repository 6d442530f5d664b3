/* Lists and names an image's layers and other drawables. */
#pragma once

#include "host/host.h"

/* Arrays of FillItem, from the top. The first has the layers in a group, at any
 * depth, or for FILL_NONE in the image. The second has masks and channels too.
 */
GArray *fill_list_layers (FillImage image, FillItem group);
GArray *fill_list_drawables (FillImage image);

#define FILL_ITEM_AT(items, i) g_array_index (items, FillItem, i)

/* Removes the first item of a list, for a loop. FALSE if there is none. */
gboolean fill_items_take (GArray *items, FillItem *item);

/* `format` has a %s for the name of the first item, and may have one for the
 * second. */
gchar *fill_format_names (const gchar *format, FillItem first, FillItem second);

/* Sets an execution error with such a text, and returns FALSE. */
gboolean fill_fail_by_name (GError **error, const gchar *format, FillItem first,
                            FillItem second);

/* A layer's place in the image. */
GeglRectangle fill_layer_get_bounds (FillItem layer);
