#include "checks.h"
#include "dialog/flats/dialog.h"
#include "errors.h"
#include "layers.h"
#include "options/text.h"
#include "procedures.h"

#define NAME "plug-in-flood-fill-flats"

enum
{
  ARG_OPTIONS,
  ARG_HINTS,
};

static gboolean
ask_user (FillPage *page, guint32 *n_regions, GError **error)
{
  g_autoptr (SpanfillHints) valid =
      spanfill_hints_parse (page->options->settings.hints, error);

  return valid && fill_check_display (error)
         && (fill_flats_dialog_run (page, n_regions) || FILL_CANCELLED (error));
}

static gboolean
run (FillCall *call, GError **error)
{
  const FillValue *arguments =
      call->mode != GIMP_RUN_WITH_LAST_VALS ? call->arguments : NULL;
  g_auto (FillPage) page = { 0 };
  guint32 n_regions;

  if (!fill_page_init (&page, call->image, call->drawable,
                       arguments && call->mode == GIMP_RUN_NONINTERACTIVE
                           ? arguments[ARG_HINTS].item
                           : FILL_NONE,
                       error))
    return FALSE;
  if (call->mode != GIMP_RUN_NONINTERACTIVE)
    fill_page_take_up_filter (&page);
  if ((arguments
       && !fill_flats_options_add (page.options, arguments[ARG_OPTIONS].text,
                                   error))
      || !(call->mode == GIMP_RUN_INTERACTIVE ? ask_user : fill_page_apply) (
          &page, &n_regions, error))
    return FALSE;
  if (call->mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  call->results[0].item = page.options->target == FILL_FLATS_FILTER
                              ? page.scene.drawable
                              : page.flats;
  call->results[1].integer = (gint) n_regions;
  return TRUE;
}

static gchar *
make_help (void)
{
  g_autoptr (FillFlatsOptions) defaults = fill_flats_options_new ();
  g_autofree gchar *options = fill_options_describe (defaults);

  return g_strconcat (
      "Colours every region of the line art in the drawable, on a new layer. "
      "Coordinates are the drawable's own. Run on its own result, it adds to "
      "the hints stored there and replaces the flats.\n\n"
      "Example: (" NAME " RUN-NONINTERACTIVE image " FILL_EXAMPLE_DRAWABLE
      " \"hints=5,5:none;230,200:#f08228\" -1)\n\n"
      "The options, with their defaults in brackets:",
      options, NULL);
}

const FillProcedure fill_flats_procedure = {
  .name = NAME,
  .menu_label = N_ ("Fla_ts..."),
  .blurb = N_ ("Colour a whole page of line art from a few hints"),
  .make_help = make_help,
  .drawable_help = "The lines, which are not changed; or earlier flats",
  .arguments = {
    { FILL_VALUE_TEXT, "options", "key=value pairs with spaces between them, such as \"hints=5,5:red unhinted=empty\"" },
    { FILL_VALUE_DRAWABLE, "hints-drawable", "A drawable whose opaque pixels are hints, at its own offset, or -1 for none" },
  },
  .results = {
    { FILL_VALUE_LAYER, "layer", "The layer or group with the flats" },
    { FILL_VALUE_INTEGER, "region-count", "The number of regions" },
  },
  .run = run,
};
