/* All that differs between GIMP 2.10 and GIMP 3.
 *
 * The rest of the plug-in calls libgimp by GIMP 3's names. It holds an image in
 * a FillImage, any layer, channel or path in a FillItem, and nothing as
 * FILL_NONE. What needs more than another name is a function here. */
#pragma once

#include <libgimp/gimp.h>

/* Each GIMP's folder has one. */
#include "names.h"

/* Whether the last call to GIMP failed, and why. */
gboolean fill_host_call_failed (void);
const gchar *fill_host_get_error (void);

/* A file in GIMP's profile folder. */
gchar *fill_host_get_rc_path (const gchar *name);

/* GIMP's foreground or background colour, made opaque. */
GeglColor *fill_host_get_color (gboolean background);

/* The names of GIMP's palettes. `active` gets that of the one in use if it is
 * the user's own, which the colour history is not, and else NULL. */
GStrv fill_host_list_palettes (gchar **active);

/* Returns the name that the new palette got. */
gchar *fill_host_new_palette (const gchar *name);
void fill_host_add_to_palette (const gchar *palette, const gchar *name,
                               GeglColor *color);

/* An array of GeglColor. */
GPtrArray *fill_host_get_palette_colors (const gchar *name);

/* Of the active pattern. */
void fill_host_get_pattern_info (gint *width, gint *height, gint *pixel_size);

/* An empty channel that is not yet in its image. */
FillItem fill_host_new_channel (FillImage image, gint width, gint height);

/* An array of FillItem, from the top: the layers in a group, or for FILL_NONE
 * those of the image. Any other layer has none. */
GArray *fill_host_get_children (FillImage image, FillItem item);

/* An array of FillItem. */
GArray *fill_host_get_channels (FillImage image);

/* Whether GIMP draws the layer from text or a path, which painting ends. */
gboolean fill_host_is_drawn_by_gimp (FillItem item);

/* Returns the layer that takes the group's place, or FILL_NONE. */
FillItem fill_host_merge_group (FillItem group);

/* FILL_NONE unless there is exactly one. */
FillItem fill_host_get_active_layer (FillImage image);
void fill_host_set_active_layer (FillImage image, FillItem layer);

/* Replaces a colour with the one that GIMP's own tools would give to babl, to
 * paint a layer of this image. */
void fill_host_convert_color (FillImage image, GeglColor **color);

/* From the pixels of this image's layers to sRGB bytes with alpha, or NULL if
 * their format says all. */
GimpColorTransform *fill_host_get_display_transform (FillImage image);
