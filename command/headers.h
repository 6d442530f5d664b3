/* What a PNG or TIFF file says of itself, and libvips does not pass on. */
#pragma once

#include "formats.h"

typedef struct
{
  gint bits; /* of a sample or an index; 0 if that is not known */
  gboolean has_palette, is_animated_png;
  gboolean has_unread_tags;   /* of a TIFF file, such as its artist */
  gboolean has_oblong_pixels; /* in a PNG file */
  gboolean has_own_gamma;     /* far from that of sRGB */
  GByteArray *color_chunks;   /* those of a PNG file that are not a profile */
} CmdHeader;

CmdHeader cmd_header_read (const CmdFormat *format, GBytes *content);
void cmd_header_clear (CmdHeader *header);

/* Returns a PNG file with the colour chunks put back in. */
GBytes *cmd_header_restore (const CmdHeader *header, GBytes *png);
