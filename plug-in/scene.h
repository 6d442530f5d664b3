/* The pixels and colours that a fill takes from GIMP. Every buffer is in the
 * drawable's own coordinates, and is a new reference. */
#pragma once

#include <libgimp/gimp.h>

#include "operations.h"
#include "options.h"

#define FILL_NO_DRAWABLE (-1)

typedef struct
{
  gint32 image, drawable;
  gint32 reference; /* or FILL_NO_DRAWABLE */
  gint32 merged;    /* in an image of ours, once it is needed */
  GeglRectangle extent;
  gint offset_x, offset_y;
} FillScene;

gboolean fill_scene_init (FillScene *scene, gint32 image, gint32 drawable,
                          gint32 reference, GError **error);
void fill_scene_clear (FillScene *scene);

/* Catches up with what the user did to the image while a dialog was open. */
gboolean fill_scene_refresh (FillScene *scene, GError **error);

/* The layer that the drawable is or masks, or -1 if that has no place in the
 * stack. */
gint32 fill_scene_get_layer (const FillScene *scene);

/* The drawable in which the region is found. */
gint32 fill_scene_get_lines (FillScene *scene, gboolean sample_merged);

gboolean fill_scene_has_selection (const FillScene *scene);
GeglBuffer *fill_scene_get_selection (const FillScene *scene);

/* Whether these options connect a pad. */
gboolean fill_scene_uses_pad (const FillScene *scene,
                              const FillOptions *options, SpanfillPad pad);

/* What a pad gets if it is connected. */
GeglBuffer *fill_scene_get_pad (FillScene *scene, const FillOptions *options,
                                SpanfillPad pad);

/* A copy of the options, with the source's colour. The paint is converted for
 * the drawable that it goes on, and the boundary for the one with the lines. */
FillOptions *fill_scene_resolve_colors (FillScene *scene, FillOptions *options);

/* An empty layer that is not yet in its image. */
gint32 fill_layer_new (gint32 image, const gchar *name, gint width, gint height,
                       gboolean has_alpha);

/* Returns FALSE unless the source is one of GIMP's two colours. */
gboolean fill_source_get_color (FillSource source, GimpRGB *rgb);

GeglColor *fill_color_from_gimp (const GimpRGB *rgb);
void fill_options_set_color (FillOptions *options, const GimpRGB *rgb);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillScene, fill_scene_clear)
