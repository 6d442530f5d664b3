#pragma once

#include "text/invalid.h"

/* SF_ERROR is the caller's fault, or a limit. This domain is for a drawable
 * that cannot be filled, and for whatever GIMP refuses. */
#define FILL_EXECUTION_ERROR                                                   \
  (g_quark_from_static_string ("flood-fill-execution-error"))

/* Both are FALSE, to be returned. */
#define FILL_FAILED(error, ...)                                                \
  (g_set_error (error, FILL_EXECUTION_ERROR, 0, __VA_ARGS__), FALSE)
#define FILL_CANCELLED(error)                                                  \
  (g_set_error (error, SF_ERROR, SF_ERROR_CANCELLED,                           \
                _ ("The fill was cancelled")),                                 \
   FALSE)
