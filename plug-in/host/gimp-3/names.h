#pragma once

/* Untyped, as they are in GIMP 2.10, so that no call needs a cast. */
typedef gpointer FillImage;
typedef gpointer FillItem;

#define FILL_NONE NULL

/* How Script-Fu passes one drawable, for the procedures' help. */
#define FILL_EXAMPLE_DRAWABLE "(vector layer)"
