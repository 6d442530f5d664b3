/* Lists and names an image's layers and other drawables. */
#pragma once

#include "host/host.h"

/* Arrays of FillItem, from the top. The first has the layers in a group, at any
 * depth, or for FILL_NONE in the image. The second has masks and channels too.
 */
GArray *fill_list_layers (FillImage image, FillItem group);
GArray *fill_list_drawables (FillImage image);

#define FILL_ITEM_AT(items, i) g_array_index (items, FillItem, i)

/* `format` has a %s for the name of each item. */
gchar *fill_format_names (const gchar *format, FillItem first, FillItem second);

/* A layer's place in the image. */
GeglRectangle fill_layer_get_bounds (FillItem layer);
