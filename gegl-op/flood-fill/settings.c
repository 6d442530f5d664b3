#include "settings.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include "api/spanfill.h"

#define FLAGS SPANFILL_PROPERTY_FLAGS
#define MAX_HOLE 100000000

static GParamSpec *
with_key (GParamSpec *pspec, const gchar *key, const gchar *value)
{
  gegl_param_spec_set_property_key (pspec, key, value);
  return pspec;
}

/* These keys give GIMP's own dialog a picker on the canvas. */
static GParamSpec *
coordinate (const gchar *axis, const gchar *label, const gchar *help)
{
  GParamSpec *pspec = gegl_param_spec_int (axis, label, help, G_MININT,
                                           G_MAXINT, 0, 0, 4096, 1, FLAGS);

  return with_key (with_key (pspec, "unit", "pixel-coordinate"), "axis", axis);
}

static GParamSpec *
distance (const gchar *name, const gchar *label, const gchar *help,
          gint minimum)
{
  GParamSpec *pspec =
      gegl_param_spec_int (name, label, help, minimum, SF_MAX_RADIUS, 0,
                           minimum / 4, SF_MAX_RADIUS / 4, 1, FLAGS);

  gegl_param_spec_int_set_steps (GEGL_PARAM_SPEC_INT (pspec), 1, 4);
  return with_key (pspec, "unit", "pixel-distance");
}

#define INSTALL(field, pspec)                                                  \
  spanfill_property_install (                                                  \
      klass, offset + G_STRUCT_OFFSET (SpanfillSettings, field), pspec)

void
spanfill_settings_install (GObjectClass *klass, gsize offset)
{
  INSTALL (x, coordinate ("x", _ ("Seed X"),
                          _ ("The column where the fill starts")));
  INSTALL (y,
           coordinate ("y", _ ("Seed Y"), _ ("The row where the fill starts")));
  INSTALL (
      seeds,
      g_param_spec_string (
          "seeds", _ ("Seeds"),
          _ ("Several seeds, written x,y;x,y and used in place of x and y"), "",
          FLAGS));
  INSTALL (keep_out, g_param_spec_string (
                         "keep-out", _ ("Keep out of"),
                         _ ("Points that stay dry, written x,y;x,y. The fill "
                            "is cut at the gaps on the way to them"),
                         "", FLAGS));
  INSTALL (enclose,
           g_param_spec_string (
               "enclose", _ ("Enclose"),
               _ ("A loop, written x,y;x,y;x,y and used in place of the seeds. "
                  "Every region wholly inside it is filled"),
               "", FLAGS));
  INSTALL (color, with_key (with_key (gegl_param_spec_color_from_string (
                                          "color", _ ("Colour"),
                                          _ ("The colour to paint with"),
                                          "black", FLAGS),
                                      "role", "color-primary"),
                            "sensitive", "mode {paint, behind, replace}"));
  INSTALL (mode, gegl_param_spec_enum (
                     "mode", _ ("Mode"), _ ("What is done with the region"),
                     spanfill_mode_get_type (), SPANFILL_MODE_PAINT, FLAGS));
  INSTALL (opacity,
           with_key (spanfill_number_spec (
                         "opacity", _ ("Opacity"),
                         _ ("How strongly the region is painted or erased"), 1,
                         1, 1),
                     "sensitive", "! mode {mask}"));
  INSTALL (threshold, spanfill_number_spec (
                          "threshold", _ ("Threshold"),
                          _ ("The largest difference in colour that still "
                             "matches, in 8-bit steps"),
                          15, 255, 765));
  INSTALL (
      close_gaps,
      distance (
          "close-gaps", _ ("Close gaps"),
          _ ("Openings in a line up to this many pixels wide hold the fill"),
          0));
  INSTALL (fill_specks,
           gegl_param_spec_int ("fill-specks", _ ("Fill specks"),
                                _ ("Pockets of up to this many pixels beside "
                                   "the region are filled too"),
                                0, SF_MAX_SPECK, 0, 0, 500, 2, FLAGS));
  INSTALL (edge, gegl_param_spec_enum (
                     "edge", _ ("Edge"),
                     _ ("Hard fills whole pixels. Soft fades out like GIMP's "
                        "antialiasing. Clean recolours the paper under a "
                        "smooth line and leaves no rim"),
                     spanfill_edge_get_type (), SF_EDGE_HARD, FLAGS));
  INSTALL (
      grow,
      distance (
          "grow", _ ("Grow"),
          _ ("Grow the region by this many pixels, or shrink it if negative"),
          -SF_MAX_RADIUS));
  INSTALL (grow_to_line,
           g_param_spec_boolean (
               "grow-to-line", _ ("Stop growing at the line"),
               _ ("Growing stops at the darkest or most opaque part of a line"),
               FALSE, FLAGS));
  INSTALL (feather,
           distance ("feather", _ ("Feather"),
                     _ ("Blur the region's edge by this many pixels"), 0));
  INSTALL (match, gegl_param_spec_enum ("match", _ ("Fill what is"),
                                        _ ("Which pixels the fill may enter"),
                                        spanfill_match_get_type (),
                                        SF_MATCH_SIMILAR, FLAGS));
  INSTALL (boundary_color,
           with_key (gegl_param_spec_color_from_string (
                         "boundary-color", _ ("Boundary colour"),
                         _ ("The colour that stops the fill, when filling up "
                            "to a boundary"),
                         "black", FLAGS),
                     "sensitive", "match {boundary}"));
  INSTALL (metric,
           gegl_param_spec_enum (
               "metric", _ ("Compare by"),
               _ ("How the difference between two colours is measured"),
               spanfill_metric_get_type (), SF_METRIC_COMPOSITE, FLAGS));
  INSTALL (from_border,
           g_param_spec_boolean (
               "from-border", _ ("Start from the border"),
               _ ("Start at every pixel on the picture's edge that matches the "
                  "seed's colour, as for removing a background"),
               FALSE, FLAGS));
  INSTALL (
      wrap,
      g_param_spec_boolean (
          "wrap", _ ("Wrap around"),
          _ ("Opposite edges of the picture touch, as in a seamless texture"),
          FALSE, FLAGS));
  INSTALL (connectivity,
           gegl_param_spec_enum ("connectivity", _ ("Connectivity"),
                                 _ ("Whether the fill passes between pixels "
                                    "that touch only at a corner"),
                                 spanfill_connectivity_get_type (), 4, FLAGS));
  INSTALL (algorithm,
           gegl_param_spec_enum ("algorithm", _ ("Algorithm"),
                                 _ ("How the region is searched. Every "
                                    "algorithm finds the same region"),
                                 spanfill_algorithm_get_type (),
                                 SF_ALGORITHM_AUTO, FLAGS));
  INSTALL (holes, gegl_param_spec_int (
                      "holes", _ ("Holes"),
                      _ ("Enclosed patches of the background with at least "
                         "this many pixels are taken too. 0 takes none"),
                      0, MAX_HOLE, 0, 0, 2000, 2, FLAGS));
  INSTALL (seed_color,
           g_param_spec_string (
               "seed-color", _ ("Seed colour"),
               _ ("The colour to compare with, in place of the seed's own"), "",
               FLAGS));
  INSTALL (fills, g_param_spec_string (
                      "fills", _ ("Fills"),
                      _ ("Points that each get a fill and a colour of their "
                         "own, written x,y:colour;x,y:colour"),
                      "", FLAGS));
  INSTALL (walls, spanfill_walls_spec ());
}
