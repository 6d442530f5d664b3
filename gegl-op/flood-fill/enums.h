/* The operation's enums. Their nicks are public, and never change. */
#pragma once

#include "output/output.h"

GType spanfill_algorithm_get_type (void);
GType spanfill_connectivity_get_type (void);
GType spanfill_metric_get_type (void);
GType spanfill_match_get_type (void);
GType spanfill_edge_get_type (void);
GType spanfill_mode_get_type (void);
