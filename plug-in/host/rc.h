/* Spanfill's key files in GIMP's profile folder. Each is of version 1. */
#pragma once

#include "host.h"

#define FILL_RC_GROUP "Spanfill"

/* One that is missing, damaged or of another version comes back empty. */
GKeyFile *fill_rc_read (const gchar *name);
gboolean fill_rc_write (const gchar *name, GKeyFile *file, GError **error);
