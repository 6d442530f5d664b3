/* Runs the files side by side, unless they are a series, and tells of them in
 * their order. */
#pragma once

#include "call.h"

/* Returns FALSE if any file failed. */
gboolean cmd_batch_run (CmdCall *call, const GPtrArray *places);
