/* The operation's enums. Their nicks are public, and never change. */
#pragma once

#include <glib-object.h>

typedef enum
{
  SPANFILL_MODE_PAINT,
  SPANFILL_MODE_BEHIND,
  SPANFILL_MODE_ERASE,
  SPANFILL_MODE_MASK,
  SPANFILL_MODE_ORDER,
} SpanfillMode;

/* Registers an enum the first time that it is asked for, and translates its
 * labels in place. `values` ends with a zeroed entry. */
GType spanfill_enum_get_type (const gchar *name, GEnumValue *values);

GType spanfill_algorithm_get_type (void);
GType spanfill_connectivity_get_type (void);
GType spanfill_metric_get_type (void);
GType spanfill_match_get_type (void);
GType spanfill_edge_get_type (void);
GType spanfill_mode_get_type (void);
