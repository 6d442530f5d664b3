#pragma once

#include <gegl.h>

static inline void
fuzz_start_gegl (void)
{
  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
  g_setenv ("GEGL_PATH", "", TRUE);
  gegl_init (NULL, NULL);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL);
}
