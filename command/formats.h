/* The kinds of file that the command reads and writes. */
#pragma once

#include <glib.h>

typedef enum
{
  CMD_FORMAT_PNG,
  CMD_FORMAT_JPEG,
  CMD_FORMAT_TIFF,
  CMD_FORMAT_GIF,
  CMD_FORMAT_WEBP,
  CMD_N_FORMATS,
} CmdFormatId;

typedef struct
{
  CmdFormatId id;
  const gchar *name;
  const gchar *endings[4];
  const gchar *load_options, *save_options; /* of libvips */
  gboolean has_frames, has_cmyk;
} CmdFormat;

#define CMD_FORMAT_NAMES "png, jpg, tif, gif, webp"

/* These return NULL for any other kind. */
const CmdFormat *cmd_format_from_ending (const gchar *ending);
const CmdFormat *cmd_format_from_path (const gchar *path);
const CmdFormat *cmd_format_from_content (GBytes *content);
