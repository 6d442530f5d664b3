/* GIMP 2.10 labels every layer's pixels as sRGB, and keeps the image's profile
 * apart. Masks and channels have none. */
#pragma once

#include <libgimp/gimp.h>

/* Replaces an sRGB colour with the one that GIMP's own tools would write on a
 * layer of this image. */
void fill_profile_convert (gint32 image, GeglColor **color);

/* From the pixels of this image's layers to sRGB bytes with alpha, or NULL if
 * their format says all. */
GimpColorTransform *fill_profile_to_srgb (gint32 image);
