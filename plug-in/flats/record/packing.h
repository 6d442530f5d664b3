/* The record's pictures and colours as compressed text. */
#pragma once

#include "colors.h"

/* Each picture covers the whole page. Only the colours that they have are kept.
 */
gchar *fill_pack_pictures (const FillRuns *planned, const FillRuns *written,
                           const FillColors *colors);

/* `colors` gets FillColors. Returns FALSE if the text is damaged. */
gboolean fill_unpack_pictures (const gchar *text, gint width, gint height,
                               FillRuns *planned, FillRuns **written,
                               GArray *colors);
