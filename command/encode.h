/* Turns the filled frames into the bytes of a file. */
#pragma once

#include "result.h"

/* Refuses what the header already shows that the format cannot hold. */
gboolean cmd_encode_check (const CmdPicture *source, const CmdFormat *format,
                           GError **error);

/* Sets `losses` to a sentence if something could not be kept. */
GBytes *cmd_encode (CmdResult *result, const CmdFormat *format, gchar **losses,
                    GError **error);
