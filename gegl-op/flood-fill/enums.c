#include "enums.h"

#include <glib/gi18n-lib.h>

#include "common/properties.h"

GType
spanfill_algorithm_get_type (void)
{
  static GEnumValue values[SF_N_ALGORITHMS + 1];

  for (gint i = 0; i < SF_N_ALGORITHMS && !values[i].value_name; i++)
    values[i] = (GEnumValue){ i, sf_algorithm_get_label (i),
                              sf_algorithm_get_nick (i) };
  return spanfill_enum_get_type ("SpanfillAlgorithm", values);
}

GType
spanfill_connectivity_get_type (void)
{
  static GEnumValue values[] = {
    { 4, N_ ("4 (sides only)"), "4" },
    { 8, N_ ("8 (sides and corners)"), "8" },
    { 0 },
  };

  return spanfill_enum_get_type ("SpanfillConnectivity", values);
}

GType
spanfill_metric_get_type (void)
{
  static GEnumValue values[] = {
    { SF_METRIC_COMPOSITE, N_ ("Composite"), "composite" },
    { SF_METRIC_RGBA, N_ ("Composite with alpha"), "rgba" },
    { SF_METRIC_SUM, N_ ("Sum of differences"), "sum" },
    { SF_METRIC_DELTA_E, N_ ("Delta E (CIE76)"), "delta-e" },
    { SF_METRIC_RED, N_ ("Red"), "red" },
    { SF_METRIC_GREEN, N_ ("Green"), "green" },
    { SF_METRIC_BLUE, N_ ("Blue"), "blue" },
    { SF_METRIC_ALPHA, N_ ("Alpha"), "alpha" },
    { SF_METRIC_HUE, N_ ("HSV hue"), "hue" },
    { SF_METRIC_SATURATION, N_ ("HSV saturation"), "saturation" },
    { SF_METRIC_VALUE, N_ ("HSV value"), "value" },
    { SF_METRIC_LIGHTNESS, N_ ("LCh lightness"), "lightness" },
    { SF_METRIC_CHROMA, N_ ("LCh chroma"), "chroma" },
    { SF_METRIC_LCH_HUE, N_ ("LCh hue"), "lch-hue" },
    { SF_METRIC_VISIBLE, N_ ("Visible colour"), "visible" },
    { 0 },
  };

  return spanfill_enum_get_type ("SpanfillMetric", values);
}

GType
spanfill_match_get_type (void)
{
  static GEnumValue values[] = {
    { SF_MATCH_SIMILAR, N_ ("Similar to the seed"), "similar" },
    { SF_MATCH_BOUNDARY, N_ ("Up to the boundary colour"), "boundary" },
    { SF_MATCH_FLOATING, N_ ("Similar to its neighbour"), "floating" },
    { SF_MATCH_ALL, N_ ("Similar, connected or not"), "all" },
    { SF_MATCH_LINE_ART, N_ ("Inside the lines"), "line-art" },
    { SF_MATCH_BACKGROUND, N_ ("The background"), "background" },
    { 0 },
  };

  return spanfill_enum_get_type ("SpanfillMatch", values);
}

GType
spanfill_edge_get_type (void)
{
  static GEnumValue values[] = {
    { SF_EDGE_HARD, N_ ("Hard"), "hard" },
    { SF_EDGE_SOFT, N_ ("Soft"), "soft" },
    { SF_EDGE_CLEAN, N_ ("Clean (no rim)"), "clean" },
    { 0 },
  };

  return spanfill_enum_get_type ("SpanfillEdge", values);
}

GType
spanfill_mode_get_type (void)
{
  static GEnumValue values[] = {
    { SPANFILL_MODE_PAINT, N_ ("Paint over"), "paint" },
    { SPANFILL_MODE_BEHIND, N_ ("Paint behind"), "behind" },
    { SPANFILL_MODE_ERASE, N_ ("Erase"), "erase" },
    { SPANFILL_MODE_MASK, N_ ("Mask"), "mask" },
    { SPANFILL_MODE_ORDER, N_ ("Show the order of filling"), "order" },
    { SPANFILL_MODE_REPLACE, N_ ("Replace"), "replace" },
    { 0 },
  };

  return spanfill_enum_get_type ("SpanfillMode", values);
}
