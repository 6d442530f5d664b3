#include "settings.h"

#include <glib/gi18n-lib.h>

#include "dialog/tools.h"
#include "drawing.h"

static const gchar *const main_options[] = { "algorithm",    "threshold",
                                             "connectivity", "source",
                                             "color",        NULL };
static const gchar *const line_art_options[] = {
  "close-gaps", "edge", "grow", "grow-to-line", "feather", "fill-specks", NULL
};
static const gchar *const region_options[] = {
  "match", "metric", "boundary-color", "from-border", "wrap", "x", "y", NULL
};
static const gchar *const layer_options[] = {
  "target", "mode", "opacity", "selection", "sample-merged", "holes", NULL
};

static const FillToolInfo tools[] = {
  { N_ ("Seeds"), NULL, 's' },
  { N_ ("Lasso"), N_ ("Drag a loop around the regions to fill"), 'l' },
  { N_ ("Stop a leak"), N_ ("Click where the paint must not go"), 'k' },
  { N_ ("Wall"), N_ ("Drag across a gap, where a line should be"), 'w' },
};

const gchar *
fill_settings_get_advice (FillTool tool)
{
  return tools[tool].advice ? _ (tools[tool].advice) : NULL;
}

/* Names the option, and its value unless it is a switch or a list of points. */
static gchar *
blame (FillOptions *options, const gchar *name)
{
  GParamSpec *pspec =
      g_object_class_find_property (G_OBJECT_GET_CLASS (options), name);
  const gchar *label = g_param_spec_get_nick (pspec);
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (G_OBJECT (options), name, &value);

  g_autofree gchar *setting =
      G_IS_PARAM_SPEC_ENUM (pspec) ? g_strdup_printf (
          "%s: %s", label,
          g_enum_get_value (G_PARAM_SPEC_ENUM (pspec)->enum_class,
                            g_value_get_enum (&value))
              ->value_name)
      : G_IS_PARAM_SPEC_INT (pspec)
          ? g_strdup_printf ("%s: %d", label, g_value_get_int (&value))
          : g_strdup (label);

  return g_strdup_printf (_ ("No effect with \"%s\""), setting);
}

/* A control whose value is refused stays usable, or there would be no way out.
 */
void
fill_settings_update (FillWindow *window, const FillScene *scene,
                      FillOptions *options)
{
  const SpanfillSettings *settings = &options->settings;
  gint match = settings->match;
  const gchar *unpainted = fill_options_paints (options) ? NULL : "target",
              *sourceless = unpainted                            ? unpainted
                            : fill_options_uses_source (options) ? NULL
                                                                 : "mode",
              *unflooded = match == SF_MATCH_ALL ? "match" : NULL,
              *backdrop = match == SF_MATCH_BACKGROUND ? "match" : NULL,
              *seedless = *settings->enclose ? "enclose" : backdrop;
  const struct
  {
    const gchar *name, *cause;
  } rules[] = {
    { "algorithm", unflooded },
    { "connectivity", unflooded },
    { "threshold", match == SF_MATCH_LINE_ART ? "match" : NULL },
    { "metric", match == SF_MATCH_LINE_ART ? "match" : backdrop },
    { "source", sourceless },
    { "color", sourceless                               ? sourceless
               : options->source == FILL_SOURCE_PATTERN ? "source"
                                                        : NULL },
    { "x", seedless },
    { "y", seedless },
    { "opacity", unpainted                              ? unpainted
                 : settings->mode == SPANFILL_MODE_MASK ? "mode"
                                                        : NULL },
    { "mode", unpainted },
    { "boundary-color", match == SF_MATCH_BOUNDARY ? NULL : "match" },
    { "from-border", unflooded ? unflooded : backdrop },
    { "holes", backdrop || settings->holes ? NULL : "match" },
    { "close-gaps", match == SF_MATCH_LINE_ART
                            || ((match == SF_MATCH_FLOATING || backdrop)
                                && !settings->close_gaps)
                        ? "match"
                        : unflooded },
    { "grow-to-line", settings->grow > 0 ? NULL : "grow" },
    { "lines", options->sample_merged ? "sample-merged" : NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    {
      g_autofree gchar *reason =
          rules[i].cause ? blame (options, rules[i].cause) : NULL;

      fill_controls_disable (window->controls, rules[i].name, reason);
    }
  fill_controls_disable (window->controls, "selection",
                         fill_scene_has_selection (scene)
                                 || fill_scene_leaves_canvas (scene)
                             ? NULL
                             : _ ("Nothing is selected"));
}

void
fill_settings_show_lines (FillSettings *settings, const FillScene *scene)
{
  g_autoptr (GArray) drawables = fill_list_drawables (scene->image);
  FillItem none = FILL_NONE;

  for (guint i = drawables->len; i-- > 0;)
    if (FILL_ITEM_AT (drawables, i) == scene->drawable)
      g_array_remove_index (drawables, i);
  /* A script can give one from another image. */
  if (scene->reference != FILL_NONE
      && gimp_item_get_image (scene->reference) != scene->image)
    g_array_append_val (drawables, scene->reference);
  g_array_prepend_val (drawables, none);
  fill_lines_row_show (&settings->lines, drawables, scene->reference);
}

static GtkWidget *
add_drawing_row (FillControls *controls, GtkWidget *table)
{
  GtkWidget *combo = gimp_int_combo_box_new (
      _ ("Plain colours"), FILL_DRAWING_PLAIN, _ ("Ink on this layer"),
      FILL_DRAWING_INK_HERE, _ ("Ink on another layer"),
      FILL_DRAWING_INK_ELSEWHERE, _ ("Subject to cut out"),
      FILL_DRAWING_CUT_OUT, _ ("Other settings"), FILL_DRAWING_OTHER, NULL);

  fill_controls_add_row (controls, table, "drawing", _ ("Drawing"),
                         _ ("With ink, the fill needs no numbers: it holds at "
                            "gaps, and reaches into corners"),
                         combo);
  return combo;
}

static void
add_options (FillWindow *window, GtkWidget *table, const gchar *const *names)
{
  for (; *names; names++)
    fill_controls_add_option (window->controls, table, window->options, *names);
}

/* Controls get their mnemonics in this order, and those on the pages last. */
void
fill_settings_add (FillSettings *settings, FillWindow *window,
                   FillPalette *palette)
{
  FillControls *controls = window->controls;
  GtkWidget *notebook = gtk_notebook_new ();
  GtkWidget *table = fill_table_new ();

  settings->drawing = add_drawing_row (controls, table);
  fill_lines_row_add (&settings->lines, controls, table,
                      _ ("The layer in which the region is found"));
  add_options (window, table, main_options);
  settings->tool = fill_tools_add (window, tools, G_N_ELEMENTS (tools),
                                   _ ("The lasso fills every region inside a "
                                      "loop. To stop a leak, click where "
                                      "the paint must not go, or draw a wall"));
  gtk_box_pack_start (GTK_BOX (window->side), table, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (window->side), notebook, FALSE, FALSE, 0);

  GtkWidget *line_art =
                fill_controls_label_new (controls, _ ("Line Art"), NULL),
            *region = fill_controls_label_new (controls, _ ("Region"), NULL),
            *layers = fill_controls_label_new (controls, _ ("Layers"), NULL),
            *colors = fill_controls_label_new (controls, _ ("Palette"), NULL);

  settings->play = fill_controls_add_button (
      controls, "algorithm", _ ("Play"),
      _ ("Show the order in which the algorithm reaches the pixels"));
  settings->at_once = fill_controls_add_switch (controls, window->below,
                                                _ ("Fill at each click"),
                                                &settings->fills_at_once);
  fill_palette_add_in_use (palette, table, FALSE);

  GtkWidget *steps = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_box_pack_end (GTK_BOX (window->below), steps, FALSE, FALSE, 0);
  fill_window_add_steps (window, steps);

  add_options (window, fill_controls_add_page (controls, notebook, line_art),
               line_art_options);
  add_options (window, fill_controls_add_page (controls, notebook, region),
               region_options);
  add_options (window, fill_controls_add_page (controls, notebook, layers),
               layer_options);
  table = fill_controls_add_page (controls, notebook, colors);
  fill_palette_add_gimps (palette, table, TRUE);
  fill_palette_add_name (palette, table);
}
