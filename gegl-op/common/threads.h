/* Lends GEGL's threads to the core. */
#pragma once

#include <gegl.h>

#include "api/spanfill.h"

static inline SfThreads
spanfill_get_threads (void)
{
  SfThreads threads = { .run = gegl_parallel_distribute };

  g_object_get (gegl_config (), "threads", &threads.count, NULL);
  return threads;
}
