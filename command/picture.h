/* A picture file, whose frames become GEGL's buffers. */
#pragma once

#include <gegl.h>

#include "errors.h"
#include "headers.h"

typedef struct
{
  GBytes *content;
  const CmdFormat *format;
  CmdHeader header;
  VipsImage
      *image; /* all its frames, one below the other, as they are stored */
  gint n_frames;
  GeglRectangle extent; /* of a frame, as it is shown */
  const Babl *pixel_format;
  gboolean was_cmyk, has_unread_profile;
} CmdPicture;

/* Reads only the header. The picture must be cleared even after an error. */
gboolean cmd_picture_open (CmdPicture *picture, GBytes *content,
                           GError **error);
void cmd_picture_clear (CmdPicture *picture);

static inline gboolean
cmd_format_is_cmyk (const Babl *format)
{
  return (babl_get_model_flags (format) & BABL_MODEL_FLAG_CMYK) != 0;
}

/* Before reading, these change the pixels' format. libvips does that for a
 * fraction of what babl's first conversion costs. */
gboolean cmd_picture_leave_cmyk (CmdPicture *picture, GError **error);
gboolean cmd_picture_widen (CmdPicture *picture, const Babl *format,
                            GError **error);

/* Refuses a picture that the computer's memory cannot hold. */
gboolean cmd_picture_check_memory (const CmdPicture *picture, GError **error);

/* Frames are to be read in order, and once. `rows_done` counts up. */
GeglBuffer *cmd_picture_read_frame (CmdPicture *picture, gint frame,
                                    gint *rows_done, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CmdPicture, cmd_picture_clear)
