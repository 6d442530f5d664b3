/* Everything that describes one fill: the operation's properties, and the
 * plug-in's own. They are GObject properties, so that the options string, the
 * saved settings and the dialog all work from the same list. */
#pragma once

#include "flood-fill/settings.h"
#include "image/selection.h"
#include "options/options.h"

typedef enum
{
  FILL_SOURCE_COLOR,
  FILL_SOURCE_FOREGROUND,
  FILL_SOURCE_BACKGROUND,
  FILL_SOURCE_PATTERN,
} FillSource;

typedef enum
{
  FILL_TARGET_DRAWABLE,
  FILL_TARGET_NEW_LAYER,
  FILL_TARGET_SELECTION,
  FILL_TARGET_PATH,
  FILL_TARGET_FILTER,
} FillTarget;

#define FILL_TYPE_OPTIONS (fill_options_get_type ())
G_DECLARE_FINAL_TYPE (FillOptions, fill_options, FILL, OPTIONS, GObject)

struct _FillOptions
{
  GObject parent;
  SpanfillSettings settings;
  gint source, target, selection;
  gboolean sample_merged;
};

FillOptions *fill_options_new (void);

/* As fill_options_parse(), and giving a colour makes that the source. */
gboolean fill_options_read (FillOptions *options, const gchar *text,
                            GError **error);

/* Whether the region is painted, and not selected or traced. */
static inline gboolean
fill_options_paints (const FillOptions *options)
{
  return options->target != FILL_TARGET_SELECTION
         && options->target != FILL_TARGET_PATH;
}

/* Whether the source's colour or pattern is used. */
static inline gboolean
fill_options_uses_source (const FillOptions *options)
{
  return fill_options_paints (options)
         && spanfill_mode_uses_paint (options->settings.mode);
}

/* Whether a layer needs an alpha channel for the result. */
gboolean fill_options_may_clear (const FillOptions *options);
