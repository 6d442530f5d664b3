/* The filled frames, as one image for libvips to write. */
#pragma once

#include "picture.h"

typedef struct
{
  const CmdPicture *source;
  GPtrArray *frames; /* GeglBuffer, all of one format */
  gboolean is_mask;  /* and so has none of the source's colours */
  gint *rows_done;
} CmdResult;

/* Whether the source's profile and gamma still say what the pixels mean. */
gboolean cmd_result_has_same_space (const CmdResult *result);

/* It has the source's metadata, and reads from `result` as long as it lives. */
VipsImage *cmd_result_to_image (CmdResult *result);
