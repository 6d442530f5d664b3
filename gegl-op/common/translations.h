#pragma once

#include <glib.h>

/* Points gettext at the catalogues, and returns their folder: the per-user
 * install's if there is one, else the system's. */
const gchar *spanfill_bind_translations (void);
