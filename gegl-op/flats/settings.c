#include "settings.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include "api/flats.h"

static GEnumValue unhinted[] = {
  { SF_UNHINTED_SPREAD, N_ ("The likeliest colour"), "spread" },
  { SF_UNHINTED_EMPTY, N_ ("Nothing"), "empty" },
  { SF_UNHINTED_DISTINCT, N_ ("A colour of its own"), "distinct" },
  { 0 },
};

static GEnumValue outputs[] = {
  { SPANFILL_OUTPUT_PICTURE, N_ ("The lines over the flats"), "picture" },
  { SPANFILL_OUTPUT_FLATS, N_ ("The flats alone"), "flats" },
  { SPANFILL_OUTPUT_LINES, N_ ("The lines alone"), "lines" },
  { 0 },
};

static GEnumValue aux_kinds[] = {
  { SPANFILL_AUX_IS_SCRIBBLES, N_ ("Scribbles"), "scribbles" },
  { SPANFILL_AUX_IS_FLATS, N_ ("Flats"), "flats" },
  { SPANFILL_AUX_IS_FRAME, N_ ("Another frame's flats"), "frame" },
  { 0 },
};

#define INSTALL(field, pspec)                                                  \
  spanfill_property_install (                                                  \
      klass, offset + G_STRUCT_OFFSET (SpanfillFlatsSettings, field), pspec)

void
spanfill_flats_settings_install (GObjectClass *klass, gsize offset)
{
  INSTALL (hints,
           g_param_spec_string (
               "hints", _ ("Hints"),
               _ ("Dots and strokes of colour, written "
                  "x,y:colour;x,y,x,y:colour. The colour none is transparency"),
               "", SPANFILL_PROPERTY_FLAGS));
  INSTALL (unhinted, gegl_param_spec_enum (
                         "unhinted", _ ("Without a hint"),
                         _ ("What a region without a hint gets"),
                         spanfill_enum_get_type ("SpanfillUnhinted", unhinted),
                         SF_UNHINTED_SPREAD, SPANFILL_PROPERTY_FLAGS));
  INSTALL (detail,
           spanfill_number_spec (
               "detail", _ ("Detail"),
               _ ("Divide the page into fewer or more regions"), 0.5, 1, 1));
  INSTALL (output, gegl_param_spec_enum (
                       "output", _ ("Output"),
                       _ ("Whether the lines are drawn over the flats"),
                       spanfill_enum_get_type ("SpanfillOutput", outputs),
                       SPANFILL_OUTPUT_PICTURE, SPANFILL_PROPERTY_FLAGS));
  INSTALL (walls, spanfill_walls_spec ());
  INSTALL (trace_colors,
           g_param_spec_string (
               "trace-colors", _ ("Trace colours"),
               _ ("Lines in these colours divide regions, and are left out of "
                  "the result. They are written colour;colour"),
               "", SPANFILL_PROPERTY_FLAGS));
}

void
spanfill_flats_settings_install_aux (GObjectClass *klass, gsize offset)
{
  INSTALL (aux_is,
           gegl_param_spec_enum (
               "aux-is", _ ("The other input is"),
               _ ("Scribbles are hints wherever they are opaque. With "
                  "flats, each region takes the colour that covers most of it. "
                  "A frame's flats need its lines on aux2"),
               spanfill_enum_get_type ("SpanfillAuxIs", aux_kinds),
               SPANFILL_AUX_IS_SCRIBBLES, SPANFILL_PROPERTY_FLAGS));
}
