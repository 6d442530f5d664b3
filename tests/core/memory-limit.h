#pragma once

#include <glib.h>

/* From now on, memory runs out at about so many bytes. Call it before each run
 * that is to fail. */
void limit_memory (gsize bytes);
