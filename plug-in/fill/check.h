#pragma once

#include "inputs.h"

/* Whether this fill can be done here, found before anything changes. */
gboolean fill_check (const FillScene *scene, const FillOptions *options,
                     GError **error);
