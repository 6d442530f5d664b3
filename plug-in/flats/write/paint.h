/* Puts pictures of labels into layers. */
#pragma once

#include "flats/record/colors.h"
#include "host/host.h"

/* A layer that is not yet in its image, and is transparent but for the labels.
 * Those count from `corner`. That and `bounds` are places in the image. */
FillItem fill_paint_new_layer (FillImage image, const gchar *name,
                               const GeglRectangle *bounds, SfPoint corner,
                               const FillRuns *labels, FillColors *colors);

/* Paints straight into a layer that is not yet in its image. */
void fill_paint_directly (FillItem layer, SfPoint corner,
                          const FillRuns *labels, FillColors *colors);

/* Whether fill_paint_layer() would be allowed to. */
gboolean fill_paint_check (FillItem layer, SfPoint corner,
                           const FillRuns *labels, GError **error);

/* Paints within the selection, and so that it can be undone. The layer grows,
 * or gets an alpha channel, if it must. */
gboolean fill_paint_layer (FillItem layer, SfPoint corner,
                           const FillRuns *labels, FillColors *colors,
                           GError **error);
