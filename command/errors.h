#pragma once

#include <stdio.h>
#include <vips/vips.h>

#include "text/invalid.h"

#define CMD_VIPS_ERROR (g_quark_from_static_string ("spanfill-vips"))

/* Sets the error to `what`, and the first line that libvips has to say. It
 * returns FALSE. */
gboolean cmd_vips_failed (const gchar *what, GError **error);

/* A line on the standard error, about a file if `name` is not NULL. */
void cmd_tell (const gchar *name, const gchar *message);

/* Only newer versions of libvips have g_autoptr() for their images. */
typedef VipsImage CmdImage;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CmdImage, g_object_unref)
