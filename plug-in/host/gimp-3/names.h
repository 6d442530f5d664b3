#pragma once

/* Untyped, as they are in GIMP 2.10, so that no call needs a cast. */
typedef gpointer FillImage;
typedef gpointer FillItem;

#define FILL_NONE NULL
#define FILL_LAYER_SPACE_ENCODED GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR

#define gimp_item_get_parent(item) ((FillItem) gimp_item_get_parent (item))
#define gimp_layer_get_mask(layer) ((FillItem) gimp_layer_get_mask (layer))

/* How Script-Fu passes one drawable, for the procedures' help. */
#define FILL_EXAMPLE_DRAWABLE "(vector layer)"
