/* The options string: "x=10 y=20 close-gaps=8". It can only set properties of
 * `options`, which is any GObject, and never reaches GEGL's graph
 * parser. */
#pragma once

#include "options.h"

#define FILL_MAX_OPTIONS_BYTES (2 << 20)

/* Undoes what editors, web pages and input methods do to valid UTF-8. */
gchar *fill_text_make_plain (const gchar *typed);

/* After an error, the options are partly set. */
gboolean fill_options_parse (gpointer options, const gchar *text,
                             GError **error);

/* Sets one option from its text. */
gboolean fill_options_set_text (gpointer options, const gchar *key,
                                const gchar *text, GError **error);

gchar *fill_options_to_text (gpointer options);

/* A line for each option, with its values, its default and its help. */
gchar *fill_options_describe (gpointer defaults);
