/* The drawables that a procedure works on. Every buffer is in the
 * drawable's own coordinates, and is a new reference. */
#pragma once

#include "host/host.h"

typedef struct
{
  FillImage image;
  FillItem drawable;
  FillItem reference; /* or FILL_NONE */
  FillItem merged;    /* in an image of ours, once it is needed */
  GeglRectangle extent;
  gint offset_x, offset_y;
  gboolean ends_at_canvas; /* for a dialog, whose page is what the user sees */
} FillScene;

gboolean fill_scene_init (FillScene *scene, FillImage image, FillItem drawable,
                          FillItem reference, GError **error);
void fill_scene_clear (FillScene *scene);

/* Catches up with what the user did to the image while a dialog was open. */
gboolean fill_scene_refresh (FillScene *scene, GError **error);

/* The layer that the drawable is or masks, or FILL_NONE if that has no place in
 * the stack. */
FillItem fill_scene_get_layer (const FillScene *scene);

/* The drawable in which the region is found. */
FillItem fill_scene_get_lines (FillScene *scene, gboolean sample_merged);

/* Any drawable's pixels, at its own offset. */
GeglBuffer *fill_scene_get_aligned (const FillScene *scene, FillItem drawable);

gboolean fill_scene_has_selection (const FillScene *scene);
GeglBuffer *fill_scene_get_selection (const FillScene *scene);

/* An image of our own, whose layers mean by their numbers what those of `like`
 * do. It has no palette to reduce them to. */
FillImage fill_image_new_like (FillImage like);

/* FALSE for a layer, channel or path that was removed, and for FILL_NONE. */
gboolean fill_item_is_in_stack (FillItem item);

/* An empty layer that is not yet in its image. */
FillItem fill_layer_new (FillImage image, const gchar *name, gint width,
                         gint height, gboolean has_alpha);

/* That of a new layer with alpha. */
const Babl *fill_image_get_layer_format (FillImage image);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillScene, fill_scene_clear)
