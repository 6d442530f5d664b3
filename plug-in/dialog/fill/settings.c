#include "settings.h"

#include <glib/gi18n-lib.h>

#include "gestures.h"

static const gchar *const main_options[] = {
  "algorithm", "threshold", "connectivity", "source", "color", "x", "y", NULL
};
static const gchar *const line_art_options[] = {
  "close-gaps", "edge", "grow", "grow-to-line", "feather", "fill-specks", NULL
};
static const gchar *const region_options[] = { "match",          "metric",
                                               "boundary-color", "from-border",
                                               "wrap",           NULL };
static const gchar *const layer_options[] = { "target",        "mode",
                                              "opacity",       "selection",
                                              "sample-merged", NULL };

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
              *seedless = *settings->enclose ? "enclose" : NULL;
  const struct
  {
    const gchar *name, *cause;
  } rules[] = {
    { "algorithm", unflooded },
    { "connectivity", unflooded },
    { "threshold", match == SF_MATCH_LINE_ART ? "match" : NULL },
    { "metric", match == SF_MATCH_LINE_ART ? "match" : NULL },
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
    { "from-border", unflooded },
    { "close-gaps",
      match == SF_MATCH_LINE_ART
              || (match == SF_MATCH_FLOATING && !settings->close_gaps)
          ? "match"
          : unflooded },
    { "grow-to-line", settings->grow > 0 ? NULL : "grow" },
    { "reference", options->sample_merged ? "sample-merged" : NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rules); i++)
    {
      g_autofree gchar *reason =
          rules[i].cause ? blame (options, rules[i].cause) : NULL;

      fill_controls_disable (window->controls, rules[i].name, reason);
    }
  fill_controls_disable (
      window->controls, "selection",
      fill_scene_has_selection (scene) ? NULL : _ ("Nothing is selected"));
}

static gboolean
may_be_reference (FillImage image, FillItem drawable, gpointer data)
{
  const FillScene *scene = data;

  return drawable == scene->reference
         || (image == scene->image && drawable != scene->drawable);
}

static GtkWidget *
add_reference_row (FillControls *controls, GtkWidget *table, FillScene *scene)
{
  GimpIntComboBox *combo = GIMP_INT_COMBO_BOX (
      fill_toolkit_drawable_combo_new (may_be_reference, scene));

  /* A layer's own name comes after its image's. */
  g_object_set (combo, "ellipsize", PANGO_ELLIPSIZE_START, NULL);
  gimp_int_combo_box_prepend (combo, GIMP_INT_STORE_VALUE, -1,
                              GIMP_INT_STORE_LABEL, _ ("This layer"), -1);
  if (!gimp_int_combo_box_set_active (combo,
                                      gimp_item_get_id (scene->reference)))
    gimp_int_combo_box_set_active (combo, -1);
  fill_controls_add_row (controls, table, "reference", _ ("Lines are on"),
                         _ ("The layer in which the region is found"),
                         GTK_WIDGET (combo));
  return GTK_WIDGET (combo);
}

static GtkWidget *
add_tool_row (FillControls *controls, GtkWidget *table)
{
  GtkWidget *tool = gimp_int_combo_box_new (
      _ ("Seeds"), FILL_TOOL_SEED, _ ("Lasso"), FILL_TOOL_LASSO,
      _ ("Stop a leak"), FILL_TOOL_KEEP_OUT, NULL);

  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (tool), FILL_TOOL_SEED);
  fill_controls_add_row (controls, table, "tool", _ ("Mouse"),
                         _ ("The lasso fills every region inside a loop. To "
                            "stop a leak, click where the paint must not go"),
                         tool);
  return tool;
}

FillSettings
fill_settings_add (FillWindow *window, FillScene *scene, FillOptions *options)
{
  const struct
  {
    const gchar *title, *const *names;
  } pages[] = {
    { _ ("Line Art"), line_art_options },
    { _ ("Region"), region_options },
    { _ ("Layers"), layer_options },
  };
  FillControls *controls = window->controls;
  GtkWidget *box = window->side, *notebook = gtk_notebook_new ();
  GtkWidget *table = fill_controls_make_table (controls, options, main_options);
  GtkWidget *tabs[G_N_ELEMENTS (pages)];
  FillSettings settings = { .tool = add_tool_row (controls, table) };

  gtk_box_pack_start (GTK_BOX (box), table, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (box), notebook, FALSE, FALSE, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree gchar *marked =
          fill_controls_add_mnemonic (controls, pages[i].title);

      tabs[i] = gtk_label_new_with_mnemonic (marked);
    }
  settings.play = fill_controls_add_button (
      controls, "algorithm", _ ("Play"),
      _ ("Show the order in which the algorithm reaches the pixels"));
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      fill_controls_start_page (controls);
      table = fill_controls_make_table (controls, options, pages[i].names);
      gtk_notebook_append_page (GTK_NOTEBOOK (notebook), table, tabs[i]);
    }
  settings.reference = add_reference_row (controls, table, scene);
  return settings;
}
