#include "selection.h"

#include <glib/gi18n-lib.h>

#include "common/properties.h"

GParamSpec *
fill_selection_spec (const gchar *help)
{
  static GEnumValue values[] = {
    { FILL_SELECTION_CLIP, N_ ("Clips the paint"), "clip" },
    { FILL_SELECTION_WALL, N_ ("Stops the fill"), "wall" },
    { 0 },
  };

  return g_param_spec_enum ("selection", _ ("Selection"), help,
                            spanfill_enum_get_type ("FillSelection", values),
                            FILL_SELECTION_CLIP, SPANFILL_PROPERTY_FLAGS);
}
