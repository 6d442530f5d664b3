/* The dialogs hold a colour as 0xrrggbb in sRGB, or SF_NO_RGB for none. */
#pragma once

#include "api/flats.h"
#include "host/host.h"

guint32 fill_rgb_from_color (GeglColor *color);
GeglColor *fill_rgb_to_color (guint32 rgb);
gchar *fill_rgb_to_text (guint32 rgb);

/* Flats hold a colour as a label, 0xrrggbbaa. */
static inline guint32
fill_rgb_from_label (guint32 label)
{
  return label & 255 ? label >> 8 : SF_NO_RGB;
}

static inline guint32
fill_rgb_to_label (guint32 rgb)
{
  return rgb == SF_NO_RGB ? 0 : rgb << 8 | 255;
}

#define FILL_RGB_FORMAT babl_format ("R'G'B'A u8")
guint32 fill_rgb_from_bytes (const guint8 *rgba);
void fill_rgb_to_bytes (guint32 rgb, guint8 *rgba);

/* Sets a GeglColor property. */
void fill_rgb_set (gpointer object, const gchar *name, guint32 rgb);

/* The format of a new layer in a grey or indexed image, or else NULL. */
const Babl *fill_image_get_narrow_format (FillImage image);

/* What the colour becomes in that format. */
guint32 fill_rgb_narrow (guint32 rgb, const Babl *format);
