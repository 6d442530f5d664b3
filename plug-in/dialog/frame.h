/* One result of the preview, and how it looks on the screen. */
#pragma once

#include "host/host.h"

/* Buffers that do not apply are NULL. All are the frame's own references. */
typedef struct
{
  GeglBuffer *before, *after;
  GeglBuffer *mask; /* the region, if it is highlighted or has a reference */
  GeglBuffer *reference; /* shown around the region, to aim by */
  GeglBuffer *selection; /* which clips the paint */
  gboolean keeps_alpha;
} FillFrame;

/* Has a buffer drawn through this transform, which it takes over. Without one
 * it is drawn as its format says. */
void fill_frame_set_transform (GeglBuffer *buffer, GimpColorTransform *to_srgb);

/* The buffer's transform, as a new reference, or NULL. */
GimpColorTransform *fill_frame_dup_transform (GeglBuffer *buffer);

void fill_frame_clear (FillFrame *frame);

/* Has GEGL make and keep the shrunken tiles, so that drawing will not wait. */
void fill_frame_prepare (const FillFrame *frame);

/* Returns R'G'B'A bytes for a rectangle of the scaled picture. */
guint8 *fill_frame_draw (const FillFrame *frame, const GeglRectangle *rect,
                         gdouble scale);
