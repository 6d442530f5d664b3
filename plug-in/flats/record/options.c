#include "options.h"

#include <glib/gi18n-lib.h>

G_DEFINE_TYPE (FillFlatsOptions, fill_flats_options, G_TYPE_OBJECT)

static GEnumValue targets[] = {
  { FILL_FLATS_NEW_LAYER, N_ ("One layer"), "new-layer" },
  { FILL_FLATS_LAYER_PER_COLOR, N_ ("A layer for each colour"),
    "layer-per-color" },
  { FILL_FLATS_FILTER, N_ ("A filter on this layer"), "filter" },
  { 0 },
};

static void
finalize (GObject *object)
{
  spanfill_properties_clear (object);
  G_OBJECT_CLASS (fill_flats_options_parent_class)->finalize (object);
}

static void
fill_flats_options_init (FillFlatsOptions *options)
{
}

static void
fill_flats_options_class_init (FillFlatsOptionsClass *options_class)
{
  GObjectClass *klass = G_OBJECT_CLASS (options_class);

  klass->set_property = spanfill_property_set;
  klass->get_property = spanfill_property_get;
  klass->finalize = finalize;

  spanfill_flats_settings_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, settings));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, target),
      g_param_spec_enum ("target", _ ("Put result in"),
                         _ ("Where the flats go"),
                         spanfill_enum_get_type ("FillFlatsTarget", targets),
                         FILL_FLATS_NEW_LAYER, SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, sample_merged),
      g_param_spec_boolean ("sample-merged", _ ("Sample merged"),
                            _ ("Find the lines in all visible layers together"),
                            FALSE, SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, lines),
      g_param_spec_string ("lines", _ ("Lines are on"),
                           _ ("The name of the layer with the lines. The "
                              "drawable is then the flats to edit"),
                           "", SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, selection),
      fill_selection_spec (
          _ ("Whether the edges of the selection and of the canvas divide like "
             "lines")));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, lift_lines),
      g_param_spec_boolean ("lift-lines", _ ("Lift the lines off their paper"),
                            _ ("Put the ink on a transparent layer, over plain "
                               "flats. The original is hidden"),
                            FALSE, SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillFlatsOptions, from),
      g_param_spec_string ("from", _ ("Carry colours from"),
                           _ ("The name of another frame's flats"), "",
                           SPANFILL_PROPERTY_FLAGS));
}

FillFlatsOptions *
fill_flats_options_new (void)
{
  return g_object_new (fill_flats_options_get_type (), NULL);
}

FillFlatsOptions *
fill_flats_options_copy (FillFlatsOptions *options)
{
  FillFlatsOptions *copy = fill_flats_options_new ();

  fill_options_copy (options, G_OBJECT (copy));
  return copy;
}

gboolean
fill_flats_options_give_up_hints (FillFlatsOptions *options,
                                  FillHintList *hints, FillOrigin origin,
                                  GError **error)
{
  gboolean done = fill_hint_list_read (hints, "hints", options->settings.hints,
                                       origin, error)
                  && fill_hint_list_read_walls (hints, options->settings.walls,
                                                origin, error);

  g_object_set (options, "hints", "", "walls", "", NULL);
  return done;
}
