#pragma once

#include "coverage/coverage.h"

/* match=background: finds the region, and cleans its edge if that is asked. */
void sf_fill_find_backdrop (SfFill *fill, gboolean cleans_edge);
