/* One option's value as text, the same in every locale. */
#pragma once

#include <gegl.h>

/* `value` is unset on entry. The error names the option and what is valid. */
gboolean fill_value_parse (GParamSpec *pspec, const gchar *text, GValue *value,
                           GError **error);

gchar *fill_value_format (const GValue *value);

/* The values that an option takes, such as "hard|soft|clean" or "0..256". */
gchar *fill_value_describe (GParamSpec *pspec);

/* A name in lower case, with hyphens for underscores and color for colour. */
gchar *fill_name_normalize (const gchar *name);

/* Text that is safe, and short enough, to quote in a message. */
gchar *fill_text_excerpt (const gchar *text);
