/* One file, from its input to its output. It may run on any thread. */
#pragma once

#include "call.h"

typedef struct
{
  const CmdCall *call;
  const gchar *input, *output;
  GeglBuffer **pads; /* in a series, each frame leaves its own for the next */

  GPtrArray *rows;  /* of the report: the results for each frame */
  GPtrArray *notes; /* sentences for the user */
  GError *error;

  /* The progress, in rows of pixels. These are atomic. */
  gint n_rows, n_read, n_filled, n_written;
} CmdTask;

void cmd_task_run (CmdTask *task);
void cmd_task_clear (CmdTask *task);

/* From 0 to 1, also while it runs. */
gdouble cmd_task_get_progress (CmdTask *task);
