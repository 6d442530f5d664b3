#include "formats.h"

#include <string.h>

#include "spanfill.h"

static gboolean
has_flag (const Babl *format, BablModelFlag flag)
{
  return !babl_format_is_palette (format)
         && (babl_get_model_flags (format) & flag) != 0;
}

gboolean
spanfill_format_is_grey (const Babl *format)
{
  return has_flag (format, BABL_MODEL_FLAG_GRAY);
}

static const gchar *
type_of (const Babl *format)
{
  return babl_get_name (babl_format_get_type (format, 0));
}

/* babl's mark for the tone curve. */
static const gchar *
curve_of (const Babl *format)
{
  return has_flag (format, BABL_MODEL_FLAG_LINEAR)       ? ""
         : has_flag (format, BABL_MODEL_FLAG_PERCEPTUAL) ? "~"
                                                         : "'";
}

/* In the colour space of `like`, unless that is one of inks. */
static const Babl *
compose (const Babl *like, gboolean grey, const gchar *curve, gboolean alpha,
         const gchar *type)
{
  const Babl *space = babl_format_get_space (like);
  gchar name[32];

  if (grey)
    g_snprintf (name, sizeof name, "Y%s%s %s", curve, alpha ? "A" : "", type);
  else
    g_snprintf (name, sizeof name, "R%sG%sB%s%s %s", curve, curve, curve,
                alpha ? "A" : "", type);
  if (!babl_format_exists (name))
    return compose (like, grey, "'", alpha, "float");
  return babl_format_with_space (name,
                                 babl_space_is_cmyk (space) ? NULL : space);
}

const Babl *
spanfill_format_for_matching (const Babl *format, gboolean needs_alpha)
{
  const gchar *type = type_of (format), *curve = curve_of (format);
  gboolean encoded =
      babl_format_is_palette (format)
      || (*curve
          && has_flag (format, BABL_MODEL_FLAG_RGB | BABL_MODEL_FLAG_GRAY)
          && !has_flag (format, BABL_MODEL_FLAG_ASSOCIATED));

  if (!encoded || (strcmp (type, "u8") != 0 && strcmp (type, "u16") != 0))
    type = "float";
  return compose (format, spanfill_format_is_grey (format),
                  encoded ? curve : "'",
                  needs_alpha || babl_format_has_alpha (format), type);
}

const Babl *
spanfill_format_as_float (const Babl *format)
{
  gboolean grey = spanfill_format_is_grey (format),
           alpha = babl_format_has_alpha (format);
  const gchar *curve = curve_of (format);

  if (format != compose (format, grey, curve, alpha, "u8")
      && format != compose (format, grey, curve, alpha, "u16"))
    return NULL;
  return compose (format, grey, curve, alpha, "float");
}

static gboolean
paints_in_colour (const Babl *pattern, const SpanfillSettings *settings)
{
  guint16 rgb[3];

  if (settings->mode == SPANFILL_MODE_ORDER
      || settings->mode == SPANFILL_MODE_ERASE)
    return settings->mode == SPANFILL_MODE_ORDER;
  if (pattern)
    return !spanfill_format_is_grey (pattern);
  gegl_color_get_pixel (settings->color, babl_format ("R'G'B' u16"), rgb);
  return ABS (rgb[0] - rgb[1]) > 1 || ABS (rgb[1] - rgb[2]) > 1;
}

const Babl *
spanfill_format_for_painting (const Babl *input, const Babl *pattern,
                              const SpanfillSettings *settings)
{
  gboolean was_grey = spanfill_format_is_grey (input),
           had_alpha = babl_format_has_alpha (input);
  gboolean grey = was_grey && !paints_in_colour (pattern, settings);
  gboolean alpha = had_alpha || settings->mode == SPANFILL_MODE_ERASE;

  if (grey == was_grey && alpha == had_alpha && !babl_format_is_palette (input))
    return input;
  return compose (input, grey, curve_of (input), alpha,
                  has_flag (input, BABL_MODEL_FLAG_CIE) ? "float"
                                                        : type_of (input));
}

const Babl *
spanfill_format_for_mask (const SpanfillSettings *settings)
{
  return babl_format (settings->edge == SF_EDGE_HARD && settings->feather == 0
                          ? "Y u8"
                          : "Y float");
}
