#include "procedures.h"

#include <glib/gi18n-lib.h>

#include "common/translations.h"
#include "options-text.h"

#define COMMON_ARGUMENTS                                                       \
  { GIMP_PDB_INT32, "run-mode",                                                \
    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), "             \
    "RUN-WITH-LAST-VALS (2) }" },                                              \
      { GIMP_PDB_IMAGE, "image", "The image" },                                \
  {                                                                            \
    GIMP_PDB_DRAWABLE, "drawable", "The layer, layer mask or channel to fill"  \
  }

static const GimpParamDef simple_arguments[N_SIMPLE_ARGS] = {
  COMMON_ARGUMENTS,
  { GIMP_PDB_INT32, "x",
    "The seed's column, in the drawable's own coordinates" },
  { GIMP_PDB_INT32, "y", "The seed's row, in the drawable's own coordinates" },
  { GIMP_PDB_COLOR, "color", "The colour to paint with" },
  { GIMP_PDB_STRING, "algorithm",
    "\"auto\" (the fastest), \"recursive\", \"stack\", \"queue\", "
    "\"index-set\", \"scanline-recursive\", \"scanline\", \"span\", \"graph\", "
    "\"shadow\" or \"walk\"" },
  { GIMP_PDB_FLOAT, "threshold",
    "The largest difference from the seed's colour that is filled, in 8-bit "
    "steps (0 <= threshold <= 765)" },
  { GIMP_PDB_INT32, "connectivity",
    "4 to pass through the sides of pixels only, or 8 for their corners too" },
};

static const GimpParamDef full_arguments[N_FULL_ARGS] = {
  COMMON_ARGUMENTS,
  { GIMP_PDB_STRING, "options",
    "key=value pairs with spaces between them, such as \"x=10 y=20 "
    "close-gaps=8\"" },
  { GIMP_PDB_DRAWABLE, "reference-drawable",
    "A drawable to find the region in, at its own offset, or -1 for none" },
};

static const GimpParamDef results[] = {
  { GIMP_PDB_FLOAT, "pixel-count", "The number of pixels in the region" },
  { GIMP_PDB_INT32, "x",
    "The left edge of the box around the region, in the drawable's "
    "coordinates" },
  { GIMP_PDB_INT32, "y", "The top edge of that box" },
  { GIMP_PDB_INT32, "width",
    "The width of that box, or 0 if the region is empty" },
  { GIMP_PDB_INT32, "height", "The height of that box" },
};

static void
install (const gchar *name, const gchar *blurb, const gchar *help,
         const gchar *label, const GimpParamDef *arguments, gint n_arguments)
{
  gimp_install_procedure (name, blurb, help, "The Spanfill project",
                          "The Spanfill project, LGPL-3.0-or-later", "2026",
                          label, "RGB*, GRAY*, INDEXED*", GIMP_PLUGIN,
                          n_arguments, G_N_ELEMENTS (results), arguments,
                          results);
}

void
fill_install_procedures (void)
{
  g_autofree gchar *options = fill_options_describe ();
  g_autofree gchar *full_help = g_strconcat (
      "Fills a region with any of the options below. Coordinates are the "
      "drawable's own. The paint is the foreground colour, unless color or "
      "source is given. An error leaves the image as it was.\n\n"
      "Example: (" FILL_FULL_PROCEDURE
      " RUN-NONINTERACTIVE image layer \"x=60 y=250 color=#e04040 close-gaps=8 "
      "edge=clean\" -1)\n\n"
      "The options, with their defaults in brackets:",
      options, NULL);

  gimp_plugin_domain_register (GETTEXT_PACKAGE, spanfill_bind_translations ());
  install (
      FILL_PROCEDURE,
      N_ ("Fill the connected region around a seed. It can close gaps in line "
          "art and leave no rim"),
      "Paints every pixel that is connected to the seed and near its colour, "
      "with a hard edge. The selection clips the paint. For gap closing, clean "
      "edges and the other options, use " FILL_FULL_PROCEDURE ".\n\n"
      "Example: (" FILL_PROCEDURE
      " RUN-NONINTERACTIVE image layer 60 250 '(224 64 64) \"auto\" 15 4)",
      N_ ("Flood F_ill..."), simple_arguments, N_SIMPLE_ARGS);
  gimp_plugin_menu_register (FILL_PROCEDURE, "<Image>/Filters/Render");
  install (FILL_FULL_PROCEDURE,
           "Flood fill with every option: gap closing, clean edges, patterns, "
           "selections and paths",
           full_help, NULL, full_arguments, N_FULL_ARGS);
}
