/* A colour as people write it, the same in every locale. */
#pragma once

#include <gegl.h>

/* Returns a new colour, or NULL, and never warns. These are sRGB:
 *
 *   orange  none  #f82  #f0822880  f08228  hsl(27, 87%, 55%)
 *   rgb(240, 130, 40)  rgb(94% 51% 16% / 0.5)  (240, 130, 40)
 *
 * As in GEGL, rgb(…) is linear light if it has a decimal point or no number
 * above 1, and cmyk(…) is in percent. */
GeglColor *spanfill_color_parse (const gchar *text);

/* The same, with an error that begins with `name`. */
GeglColor *spanfill_color_read (const gchar *name, const gchar *text,
                                GError **error);

#define SPANFILL_MAX_COLORS 16

/* An array of at most so many GeglColors, from "colour;colour". */
GPtrArray *spanfill_colors_read (const gchar *name, const gchar *text,
                                 GError **error);

/* 0xrrggbbaa in sRGB, or 0 for transparency. */
guint32 spanfill_color_to_value (GeglColor *color);

/* Such a number, as a hint spells it. */
gchar *fill_label_to_text (guint32 label);
