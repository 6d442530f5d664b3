/* How a local copy of GIMP's pixels looks on the screen. */
#pragma once

#include "host/host.h"

/* Has the copy of a layer shown through its image's profile. */
void fill_copy_use_profile (GeglBuffer *copy, FillItem drawable);

/* Has `buffer` shown through the profile of `like`. */
void fill_copy_share_profile (GeglBuffer *buffer, GeglBuffer *like);

/* A rectangle of the scaled buffer, as R'G'B'A or as coverage, in bytes. Both
 * give NULL for NULL. */
guint8 *fill_copy_get_colors (GeglBuffer *buffer, const GeglRectangle *rect,
                              gdouble scale);
guint8 *fill_copy_get_coverage (GeglBuffer *buffer, const GeglRectangle *rect,
                                gdouble scale);

/* Has GEGL make and keep the shrunken tiles, so that drawing will not wait. */
void fill_copy_prepare (GeglBuffer *buffer);
