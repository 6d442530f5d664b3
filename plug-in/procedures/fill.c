#include "procedures.h"

#include "dialog/fill/dialog.h"
#include "fill/apply.h"
#include "fill/last-values.h"
#include "host/errors.h"
#include "image/checks.h"
#include "options/text.h"

#define NAME "plug-in-flood-fill"
#define FULL_NAME "plug-in-flood-fill-full"

enum
{
  ARG_X,
  ARG_Y,
  ARG_COLOR,
  ARG_ALGORITHM,
  ARG_THRESHOLD,
  ARG_CONNECTIVITY,
};
enum
{
  ARG_OPTIONS,
  ARG_REFERENCE,
};

typedef gboolean (*ReadFunc) (FillOptions *options, const FillValue *arguments,
                              GError **error);

/* The numbers go by way of text, to be checked as any option is. */
static gboolean
read_simple_arguments (FillOptions *options, const FillValue *arguments,
                       GError **error)
{
  g_autofree gchar *connectivity =
      g_strdup_printf ("%d", arguments[ARG_CONNECTIVITY].integer);
  gchar threshold[G_ASCII_DTOSTR_BUF_SIZE];

  g_object_set (options, "x", arguments[ARG_X].integer, "y",
                arguments[ARG_Y].integer, "source", FILL_SOURCE_COLOR, "color",
                arguments[ARG_COLOR].color, NULL);
  g_ascii_dtostr (threshold, sizeof threshold, arguments[ARG_THRESHOLD].number);
  return fill_options_set_text (options, "algorithm",
                                arguments[ARG_ALGORITHM].text, error)
         && fill_options_set_text (options, "threshold", threshold, error)
         && fill_options_set_text (options, "connectivity", connectivity,
                                   error);
}

static gboolean
read_full_arguments (FillOptions *options, const FillValue *arguments,
                     GError **error)
{
  return fill_options_read (options, arguments[ARG_OPTIONS].text, error);
}

static gboolean
deliver (GimpRunMode mode, FillScene *scene, FillOptions *options,
         gboolean are_last, FillReport *report, GError **error)
{
  if (mode == GIMP_RUN_INTERACTIVE)
    return fill_check_display (error)
           && (fill_dialog_run (scene, options, are_last, report)
               || FILL_CANCELLED (error));
  return (mode == GIMP_RUN_NONINTERACTIVE ? fill_apply : fill_apply_for_user) (
      scene, options, report, error);
}

/* Without `read`, the options are the last that the dialog had. */
static gboolean
run (FillCall *call, ReadFunc read, FillItem reference, GError **error)
{
  g_auto (FillScene) scene = { 0 };
  g_autoptr (FillOptions) options = NULL;
  FillReport report = { 0 };

  if (!fill_scene_init (&scene, call->image, call->drawable, reference, error))
    return FALSE;
  scene.ends_at_canvas = call->mode != GIMP_RUN_NONINTERACTIVE;
  options = read ? fill_options_new () : fill_last_values_recall (&scene);
  if ((read && !read (options, call->arguments, error))
      || !deliver (call->mode, &scene, options, !read, &report, error))
    return FALSE;

  call->results[0].number = (gdouble) report.pixel_count;
  call->results[1].integer = report.box.x;
  call->results[2].integer = report.box.y;
  call->results[3].integer = report.box.width;
  call->results[4].integer = report.box.height;
  return TRUE;
}

static gboolean
run_simple (FillCall *call, GError **error)
{
  return run (call,
              call->mode == GIMP_RUN_NONINTERACTIVE ? read_simple_arguments
                                                    : NULL,
              FILL_NONE, error);
}

/* Its dialog starts from the options that it was given. */
static gboolean
run_full (FillCall *call, GError **error)
{
  if (call->mode == GIMP_RUN_NONINTERACTIVE
      || (call->mode == GIMP_RUN_INTERACTIVE && call->arguments
          && *call->arguments[ARG_OPTIONS].text))
    return run (call, read_full_arguments, call->arguments[ARG_REFERENCE].item,
                error);
  return run (call, NULL, FILL_NONE, error);
}

static gchar *
make_simple_help (void)
{
  return g_strdup (
      "Paints every pixel that is connected to the seed and near its colour, "
      "with a hard edge. The selection clips the paint. For gap closing, clean "
      "edges and the other options, use " FULL_NAME ".\n\n"
      "Example: (" NAME " RUN-NONINTERACTIVE image " FILL_EXAMPLE_DRAWABLE
      " 60 250 '(224 64 64) \"auto\" 15 4)");
}

static gchar *
make_full_help (void)
{
  g_autoptr (FillOptions) defaults = fill_options_new ();
  g_autofree gchar *options = fill_options_describe (defaults);

  return g_strconcat (
      "Fills a region with any of the options below. Coordinates are the "
      "drawable's own. The paint is the foreground colour, unless color or "
      "source is given. An error leaves the image as it was.\n\n"
      "Example: (" FULL_NAME " RUN-NONINTERACTIVE image " FILL_EXAMPLE_DRAWABLE
      " \"x=60 y=250 color=#e04040 close-gaps=8 edge=clean\" -1)\n\n"
      "The options, with their defaults in brackets:",
      options, NULL);
}

#define DRAWABLE_HELP "The layer, layer mask or channel to fill"

/* clang-format off */
#define RESULTS {                                                              \
  { FILL_VALUE_NUMBER, "pixel-count", "The number of pixels in the region" },  \
  { FILL_VALUE_INTEGER, "x", "The left edge of the box around the region, "    \
                             "in the drawable's coordinates" },                \
  { FILL_VALUE_INTEGER, "y", "The top edge of that box" },                     \
  { FILL_VALUE_INTEGER, "width",                                               \
    "The width of that box, or 0 if the region is empty" },                    \
  { FILL_VALUE_INTEGER, "height", "The height of that box" } }
/* clang-format on */

const FillProcedure fill_procedure = {
  .name = NAME,
  .menu_label = N_ ("Flood F_ill..."),
  .blurb = N_ ("Fill the connected region around a seed. It can close gaps in "
               "line art and leave no rim"),
  .make_help = make_simple_help,
  .drawable_help = DRAWABLE_HELP,
  .arguments = {
    { FILL_VALUE_INTEGER, "x",
      "The seed's column, in the drawable's own coordinates" },
    { FILL_VALUE_INTEGER, "y",
      "The seed's row, in the drawable's own coordinates" },
    { FILL_VALUE_COLOR, "color", "The colour to paint with" },
    { FILL_VALUE_TEXT, "algorithm",
      "\"auto\" (the fastest), \"recursive\", \"stack\", \"queue\", "
      "\"index-set\", \"scanline-recursive\", \"scanline\", \"span\", "
      "\"graph\", \"shadow\" or \"walk\"", { .text = "auto" } },
    { FILL_VALUE_NUMBER, "threshold",
      "The largest difference from the seed's colour that is filled, in 8-bit "
      "steps (0 <= threshold <= 765)", { .number = 15 } },
    { FILL_VALUE_INTEGER, "connectivity",
      "4 to pass through the sides of pixels only, or 8 for their corners too",
      { .integer = 4 } },
  },
  .results = RESULTS,
  .run = run_simple,
};

const FillProcedure fill_full_procedure = {
  .name = FULL_NAME,
  .blurb = "Flood fill with every option: gap closing, clean edges, patterns, "
           "selections and paths",
  .make_help = make_full_help,
  .drawable_help = DRAWABLE_HELP,
  .arguments = {
    { FILL_VALUE_TEXT, "options",
      "key=value pairs with spaces between them, such as \"x=10 y=20 "
      "close-gaps=8\"" },
    { FILL_VALUE_DRAWABLE, "reference-drawable",
      "A drawable to find the region in, at its own offset, or -1 for none" },
  },
  .results = RESULTS,
  .run = run_full,
};
