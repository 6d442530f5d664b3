/* Tells the core enough of a colour space to make Lab itself, which it does
 * several times as fast as babl. */
#pragma once

#include <gegl.h>

#include "api/spanfill.h"

/* FALSE unless the format is RGB or RGBA of 8 bits. */
gboolean spanfill_space_describe (const Babl *format, SfSpace *space);
