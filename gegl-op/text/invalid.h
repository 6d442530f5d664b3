#pragma once

#include <glib/gi18n-lib.h>

#include "api/spanfill.h"

/* It is FALSE, to be returned. */
#define FILL_INVALID(error, ...)                                               \
  (g_set_error (error, SF_ERROR, SF_ERROR_INVALID, __VA_ARGS__), FALSE)
