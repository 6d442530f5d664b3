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
  gint32 merged;    /* a layer of ours, once it is needed */
  GeglRectangle extent;
  gint offset_x, offset_y;
} FillScene;

gboolean fill_scene_init (FillScene *scene, gint32 image, gint32 drawable,
                          gint32 reference, GError **error);
void fill_scene_clear (FillScene *scene);

/* Whether GIMP lets this fill be done here. */
gboolean fill_scene_check (const FillScene *scene, const FillOptions *options,
                           GError **error);

gboolean fill_scene_has_selection (const FillScene *scene);

/* Whether these options connect a pad. */
gboolean fill_scene_uses_pad (const FillScene *scene,
                              const FillOptions *options, SpanfillPad pad);

/* What a pad gets if it is connected. */
GeglBuffer *fill_scene_get_pad (FillScene *scene, const FillOptions *options,
                                SpanfillPad pad);

/* A copy of the options, with the source's colour, in the image's profile. */
FillOptions *fill_scene_resolve_colors (const FillScene *scene,
                                        FillOptions *options);

/* Returns FALSE unless the source is one of GIMP's two colours. */
gboolean fill_source_get_color (FillSource source, GimpRGB *rgb);

GeglColor *fill_color_from_gimp (const GimpRGB *rgb);
void fill_options_set_color (FillOptions *options, const GimpRGB *rgb);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FillScene, fill_scene_clear)
