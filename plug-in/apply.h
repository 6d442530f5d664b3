/* Does one fill, as one undo step. */
#pragma once

#include "scene.h"

typedef struct
{
  guint64 pixel_count;
  GeglRectangle box;
} FillReport;

/* An error leaves the image and its undo history as they were. */
gboolean fill_apply (FillScene *scene, FillOptions *options, FillReport *report,
                     GError **error);
