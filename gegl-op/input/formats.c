#include "formats.h"

#include <string.h>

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
spanfill_format_for_colors (const Babl *format)
{
  const Babl *matching = spanfill_format_for_matching (format, TRUE);

  return compose (matching, FALSE, curve_of (matching), TRUE, "float");
}

gboolean
spanfill_format_is_bounded (const Babl *format)
{
  return type_of (format)[0] == 'u';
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

gboolean
spanfill_format_is_linear_form (const Babl *format, const Babl *encoded)
{
  gboolean grey = spanfill_format_is_grey (encoded),
           alpha = babl_format_has_alpha (encoded);

  return encoded == compose (encoded, grey, "'", alpha, "float")
         && (format == compose (encoded, grey, "", alpha, "u8")
             || format == compose (encoded, grey, "", alpha, "u16")
             || format == compose (encoded, grey, "", alpha, "float"));
}

const Babl *
spanfill_format_widen (const Babl *format, gboolean needs_colour,
                       gboolean needs_alpha)
{
  gboolean was_grey = spanfill_format_is_grey (format),
           had_alpha = babl_format_has_alpha (format);
  gboolean grey = was_grey && !needs_colour, alpha = had_alpha || needs_alpha;

  if (grey == was_grey && alpha == had_alpha
      && !babl_format_is_palette (format))
    return format;
  /* A grey profile says nothing of colours, and no RGB file can carry it. */
  if (was_grey && !grey && babl_space_is_gray (babl_format_get_space (format)))
    format = babl_format_with_space (babl_format_get_encoding (format), NULL);
  return compose (format, grey, curve_of (format), alpha,
                  has_flag (format, BABL_MODEL_FLAG_CIE) ? "float"
                                                         : type_of (format));
}
