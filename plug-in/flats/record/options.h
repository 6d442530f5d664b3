/* Everything that describes flats: the operation's properties, and the
 * plug-in's own. */
#pragma once

#include "flats/settings.h"
#include "image/selection.h"
#include "options/options.h"
#include "text/hints.h"

typedef enum
{
  FILL_FLATS_NEW_LAYER,
  FILL_FLATS_LAYER_PER_COLOR,
  FILL_FLATS_FILTER,
} FillFlatsTarget;

G_DECLARE_FINAL_TYPE (FillFlatsOptions, fill_flats_options, FILL, FLATS_OPTIONS,
                      GObject)

struct _FillFlatsOptions
{
  GObject parent;
  SpanfillFlatsSettings settings;
  gint target;
  gboolean sample_merged;
  gchar *lines;
  gint selection;
  gboolean lift_lines;
  gchar *from;
};

FillFlatsOptions *fill_flats_options_new (void);
FillFlatsOptions *fill_flats_options_copy (FillFlatsOptions *options);

/* Moves the options' hints and walls to the end of a list. */
gboolean fill_flats_options_give_up_hints (FillFlatsOptions *options,
                                           FillHintList *hints,
                                           FillOrigin origin, GError **error);
