#include "formats.h"

#include <string.h>
#include <vips/vips.h>

/* Damage to a JPEG or GIF file is only a warning to their decoders. */
/* clang-format off */
static const CmdFormat formats[CMD_N_FORMATS] = {
  { CMD_FORMAT_PNG, "PNG", { "png" },
    "fail-on=error", "filter=up,compression=1", FALSE, FALSE },
  { CMD_FORMAT_JPEG, "JPEG", { "jpg", "jpeg", "jpe" },
    "fail-on=warning", "Q=95,optimize-coding", FALSE, TRUE },
  { CMD_FORMAT_TIFF, "TIFF", { "tif", "tiff" },
    "fail-on=error,n=-1", "compression=deflate", TRUE, TRUE },
  { CMD_FORMAT_GIF, "GIF", { "gif" },
    "fail-on=warning,n=-1", "dither=0,interpalette-maxerror=0", TRUE, FALSE },
  { CMD_FORMAT_WEBP, "WebP", { "webp" },
    "fail-on=error,n=-1", "lossless,effort=1", TRUE, FALSE },
};
/* clang-format on */

const CmdFormat *
cmd_format_from_ending (const gchar *ending)
{
  g_autofree gchar *lower = g_ascii_strdown (ending + (*ending == '.'), -1);

  for (gint i = 0; i < CMD_N_FORMATS; i++)
    if (g_strv_contains (formats[i].endings, lower))
      return &formats[i];
  return NULL;
}

const CmdFormat *
cmd_format_from_path (const gchar *path)
{
  const gchar *dot = strrchr (path, '.');

  return dot ? cmd_format_from_ending (dot) : NULL;
}

const CmdFormat *
cmd_format_from_content (GBytes *content)
{
  gsize size;
  gconstpointer data = g_bytes_get_data (content, &size);

  for (gint i = 0; i < CMD_N_FORMATS && size; i++)
    {
      g_autofree gchar *name = g_ascii_strdown (formats[i].name, -1),
                       *loader = g_strconcat (name, "load_buffer", NULL);

      if (vips_foreign_is_a_buffer (loader, data, size))
        return &formats[i];
    }
  return NULL;
}
