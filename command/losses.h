/* What a file that was written lacks. It is found by reading that file again,
 * so it holds for any version of libvips. */
#pragma once

#include "result.h"

/* Whether `file` shows exactly the pixels of `image`. */
gboolean cmd_is_exact (VipsImage *image, const CmdPicture *file);

/* A frame that repeats the one before it does not count. */
gint cmd_count_distinct_frames (VipsImage *image);

/* Returns a sentence that names all that `file` lacks, or NULL. `image` is the
 * one that was made from `result`. */
gchar *cmd_describe_losses (const CmdResult *result, VipsImage *image,
                            const CmdPicture *file);
