#include "options.h"

#include <glib/gi18n-lib.h>

#include "options/text.h"

G_DEFINE_TYPE (FillOptions, fill_options, G_TYPE_OBJECT)

static GEnumValue sources[] = {
  { FILL_SOURCE_COLOR, N_ ("Chosen colour"), "color" },
  { FILL_SOURCE_FOREGROUND, N_ ("Foreground colour"), "foreground" },
  { FILL_SOURCE_BACKGROUND, N_ ("Background colour"), "background" },
  { FILL_SOURCE_PATTERN, N_ ("Active pattern"), "pattern" },
  { 0 },
};

static GEnumValue targets[] = {
  { FILL_TARGET_DRAWABLE, N_ ("This layer"), "drawable" },
  { FILL_TARGET_NEW_LAYER, N_ ("A new layer"), "new-layer" },
  { FILL_TARGET_SELECTION, N_ ("The selection"), "selection" },
  { FILL_TARGET_PATH, N_ ("A new path"), "path" },
  { FILL_TARGET_FILTER, N_ ("A filter on this layer"), "filter" },
  { 0 },
};

static void
finalize (GObject *object)
{
  spanfill_properties_clear (object);
  G_OBJECT_CLASS (fill_options_parent_class)->finalize (object);
}

static void
fill_options_init (FillOptions *options)
{
}

static void
fill_options_class_init (FillOptionsClass *options_class)
{
  GObjectClass *klass = G_OBJECT_CLASS (options_class);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT;

  klass->set_property = spanfill_property_set;
  klass->get_property = spanfill_property_get;
  klass->finalize = finalize;

  spanfill_settings_install (klass, G_STRUCT_OFFSET (FillOptions, settings));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillOptions, source),
      g_param_spec_enum ("source", _ ("Paint with"),
                         _ ("Where the paint comes from"),
                         spanfill_enum_get_type ("FillSource", sources),
                         FILL_SOURCE_FOREGROUND, flags));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillOptions, target),
      g_param_spec_enum ("target", _ ("Put result in"),
                         _ ("Where the filled region goes"),
                         spanfill_enum_get_type ("FillTarget", targets),
                         FILL_TARGET_DRAWABLE, flags));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillOptions, selection),
      fill_selection_spec (
          _ ("Whether the fill may travel through what is not selected")));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillOptions, sample_merged),
      g_param_spec_boolean (
          "sample-merged", _ ("Sample merged"),
          _ ("Find the region in all visible layers together"), FALSE, flags));
}

FillOptions *
fill_options_new (void)
{
  return g_object_new (FILL_TYPE_OPTIONS, NULL);
}

gboolean
fill_options_may_clear (const FillOptions *options)
{
  const SpanfillSettings *settings = &options->settings;
  gdouble red, green, blue, alpha;

  if (settings->mode != SPANFILL_MODE_REPLACE)
    return settings->mode == SPANFILL_MODE_ERASE;
  gegl_color_get_rgba (settings->color, &red, &green, &blue, &alpha);
  return alpha < 1 || *settings->fills
         || options->source == FILL_SOURCE_PATTERN;
}

static void
note_given (gboolean *is_given)
{
  *is_given = TRUE;
}

gboolean
fill_options_read (FillOptions *options, const gchar *text, GError **error)
{
  gboolean has_color = FALSE, has_source = FALSE;

  g_signal_connect_swapped (options, "notify::color", G_CALLBACK (note_given),
                            &has_color);
  g_signal_connect_swapped (options, "notify::source", G_CALLBACK (note_given),
                            &has_source);

  gboolean done = fill_options_parse (options, text, error);

  g_signal_handlers_disconnect_by_data (options, &has_color);
  g_signal_handlers_disconnect_by_data (options, &has_source);
  if (done && has_color && !has_source)
    g_object_set (options, "source", FILL_SOURCE_COLOR, NULL);
  return done;
}
