#pragma once

#include <gegl.h>

/* A hash of which nodes, from this one up, are set to pass their input through.
 * GEGL tells no one when that is set as a property. `node` may be NULL. */
guint64 spanfill_hash_bypasses (GeglNode *node);
