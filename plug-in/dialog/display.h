/* The display's profile, which GIMP's own widgets apply by themselves. */
#pragma once

#include "host/toolkit.h"

/* Comes before the others. The display is the one that `window` opens on. */
void fill_display_init (GtkWidget *window);

GimpColorConfig *fill_display_get_config (void);

/* The numbers to draw, for a colour in sRGB. SF_NO_RGB stays so. */
guint32 fill_display_convert (guint32 rgb);
