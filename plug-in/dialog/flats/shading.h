/* What the layers over the flats do to them. Shading in the usual modes is a
 * straight line in each channel, so two pictures tell it: the layers over
 * black, and over white. */
#pragma once

#include "flats/find/page.h"

/* Leaves both NULL if there are no such layers. Their corner is that of
 * `extent`, which is in the coordinates of the hints. */
void fill_shading_take (const FillPage *page, const GeglRectangle *extent,
                        GeglBuffer *shading[2]);

/* Changes an R'G'B' pixel, given those of the two pictures. */
void fill_shading_apply (guint8 *pixel, const guint8 *over_black,
                         const guint8 *over_white);
