/* Runs the files side by side, and tells of them in their order. */
#pragma once

#include "call.h"

/* Returns FALSE if any file failed. */
gboolean cmd_batch_run (const CmdCall *call, const GPtrArray *places);
