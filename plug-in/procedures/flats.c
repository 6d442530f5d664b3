#include "dialog/flats/dialog.h"
#include "flats/layers.h"
#include "host/errors.h"
#include "image/checks.h"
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
  return fill_check_display (error)
         && (fill_flats_dialog_run (page, n_regions) || FILL_CANCELLED (error));
}

/* On a new page there are no hints to repeat, so the colours are made up. */
static gboolean
check_repeat (const FillPage *page, GError **error)
{
  return page->flats != FILL_NONE || page->filter
         || gimp_image_get_base_type (page->scene.image) != GIMP_INDEXED
         || FILL_FAILED (error,
                         _ ("The image is indexed, so its regions cannot get "
                            "colours of their own; convert it to RGB first"));
}

static gboolean
run (FillCall *call, GError **error)
{
  const FillValue *arguments =
      call->mode != GIMP_RUN_WITH_LAST_VALS ? call->arguments : NULL;
  g_auto (FillPage) page = { 0 };
  gboolean is_interactive = call->mode == GIMP_RUN_INTERACTIVE;
  guint32 n_regions;

  if (!fill_page_init (&page, call->image, call->drawable,
                       arguments && call->mode == GIMP_RUN_NONINTERACTIVE
                           ? arguments[ARG_HINTS].item
                           : FILL_NONE,
                       error))
    return FALSE;
  if (call->mode != GIMP_RUN_NONINTERACTIVE)
    fill_page_take_up_flats (&page);
  /* In the dialog, what the user sees is the page. */
  if (is_interactive)
    page.options->selection = FILL_SELECTION_WALL;
  if (!fill_page_add_options (
          &page, arguments ? arguments[ARG_OPTIONS].text : "", error)
      || !fill_page_find_lines (&page, is_interactive, error)
      || (call->mode == GIMP_RUN_WITH_LAST_VALS && !check_repeat (&page, error))
      || !(is_interactive ? ask_user (&page, &n_regions, error)
                          : fill_page_apply (&page, FALSE, &n_regions, error)))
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
      "Coordinates are the drawable's own. Run on flats, it edits them: it "
      "changes only what the new hints or changed lines call for.\n\n"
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
  .drawable_help = "The lines, which are not changed; or flats to edit",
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
