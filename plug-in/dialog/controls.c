#include "controls.h"

#include <gegl-paramspecs.h>

#include "colors.h"
#include "display.h"
#include "host/filter.h"
#include "text/color.h"

#define SLIDER_WIDTH 110

struct FillControls
{
  GeglRectangle extent;
  GString *mnemonics;
  GHashTable *rows; /* from a name to the box that is its row */
  GtkSizeGroup *labels;
  gsize n_shared_mnemonics;
};

FillControls *
fill_controls_new (const GeglRectangle *extent, const gchar *reserved)
{
  FillControls *controls = g_new (FillControls, 1);

  *controls = (FillControls){ *extent, g_string_new (reserved),
                              g_hash_table_new (g_str_hash, g_str_equal),
                              gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL),
                              G_MAXSIZE };
  return controls;
}

void
fill_controls_free (FillControls *controls)
{
  g_string_free (controls->mnemonics, TRUE);
  g_hash_table_unref (controls->rows);
  g_object_unref (controls->labels);
  g_free (controls);
}

/* Chosen here and not by translators, because the labels are the operation's.
 * If every letter is taken there is none, or OK's might stop working. */
static gchar *
add_mnemonic (FillControls *controls, const gchar *label)
{
  const gchar *chosen = NULL;

  for (gint initials_only = TRUE; initials_only >= 0 && !chosen;
       initials_only--)
    for (const gchar *letter = label; *letter && !chosen; letter++)
      if (g_ascii_isalpha (*letter)
          && (!initials_only || letter == label || letter[-1] == ' ')
          && !strchr (controls->mnemonics->str, g_ascii_tolower (*letter)))
        chosen = letter;
  if (!chosen)
    return g_strdup (label);
  g_string_append_c (controls->mnemonics, g_ascii_tolower (*chosen));
  return g_strdup_printf ("%.*s_%s", (gint) (chosen - label), label, chosen);
}

GtkWidget *
fill_controls_add_page (FillControls *controls, GtkWidget *notebook,
                        GtkWidget *tab)
{
  GtkWidget *table = fill_table_new ();

  controls->n_shared_mnemonics =
      MIN (controls->n_shared_mnemonics, controls->mnemonics->len);
  g_string_truncate (controls->mnemonics, controls->n_shared_mnemonics);
  gtk_notebook_append_page (GTK_NOTEBOOK (notebook), table, tab);
  return table;
}

gchar *
fill_label_with_key (const gchar *label, gchar key)
{
  return g_strdup_printf ("%s (%c)", label, g_ascii_toupper (key));
}

GtkWidget *
fill_controls_label_new (FillControls *controls, const gchar *text,
                         GtkWidget *focus)
{
  g_autofree gchar *marked = add_mnemonic (controls, text);
  GtkWidget *label = gtk_label_new_with_mnemonic (marked);

  if (focus)
    {
      fill_toolkit_align_left (label);
      gtk_label_set_mnemonic_widget (GTK_LABEL (label), focus);
    }
  return label;
}

static void
set_help (GtkWidget *widget, const gchar *help)
{
  gtk_widget_set_tooltip_text (widget, help);
  g_object_set_data (G_OBJECT (widget), "help", (gpointer) help);
}

static void
add_row (FillControls *controls, GtkWidget *table, const gchar *name,
         const gchar *text, const gchar *help, GtkWidget *widget,
         GtkWidget *focus)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  if (text)
    {
      GtkWidget *label = fill_controls_label_new (controls, text, focus);

      if (gtk_orientable_get_orientation (GTK_ORIENTABLE (table))
          == GTK_ORIENTATION_VERTICAL)
        gtk_size_group_add_widget (controls->labels, label);
      gtk_box_pack_start (GTK_BOX (row), label, FALSE, FALSE, 0);
    }
  gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (table), row, FALSE, FALSE, 0);
  set_help (row, help);
  g_hash_table_insert (controls->rows, (gpointer) name, row);
}

void
fill_controls_add_row (FillControls *controls, GtkWidget *table,
                       const gchar *name, const gchar *label, const gchar *help,
                       GtkWidget *widget)
{
  add_row (controls, table, name, label, help, widget, widget);
}

/* The slider has the usual range, and the spin button the whole of it. */
static GtkWidget *
make_number (FillControls *controls, GObject *options, GParamSpec *pspec,
             GtkWidget **spin)
{
  const gchar *axis = gegl_param_spec_get_property_key (pspec, "axis");
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  gdouble lower, upper, step = 1, page;
  gint digits = 0;

  if (GEGL_IS_PARAM_SPEC_DOUBLE (pspec))
    {
      const GeglParamSpecDouble *real = GEGL_PARAM_SPEC_DOUBLE (pspec);

      lower = real->ui_minimum;
      upper = real->ui_maximum;
      step = real->ui_step_small;
      page = real->ui_step_big;
      digits = real->ui_digits;
    }
  else
    {
      lower = GEGL_PARAM_SPEC_INT (pspec)->ui_minimum;
      upper = GEGL_PARAM_SPEC_INT (pspec)->ui_maximum;
      page = GEGL_PARAM_SPEC_INT (pspec)->ui_step_big;
    }

  *spin = gimp_prop_spin_button_new (options, pspec->name, step, page, digits);
  gtk_widget_set_has_tooltip (*spin, FALSE);
  gtk_entry_set_width_chars (GTK_ENTRY (*spin), 6);
  gtk_entry_set_activates_default (GTK_ENTRY (*spin), TRUE);
  if (axis)
    {
      upper =
          (*axis == 'x' ? controls->extent.width : controls->extent.height) - 1;
      gtk_spin_button_set_range (GTK_SPIN_BUTTON (*spin), 0, upper);
    }

  GtkAdjustment *whole =
      gtk_spin_button_get_adjustment (GTK_SPIN_BUTTON (*spin));
  GtkAdjustment *usual =
      GTK_ADJUSTMENT (gtk_adjustment_new (lower, lower, upper, step, page, 0));
  GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, usual);

  g_object_bind_property (whole, "value", usual, "value",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_object_set (slider, "draw-value", FALSE, "round-digits", digits,
                "width-request", SLIDER_WIDTH, "can-focus", FALSE, NULL);
  gtk_box_pack_start (GTK_BOX (box), slider, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), *spin, FALSE, FALSE, 0);
  return box;
}

/* A GIMP without filters does not offer to keep one. */
static GtkWidget *
make_choice (GObject *options, GParamSpec *pspec)
{
  GtkWidget *combo = gimp_prop_enum_combo_box_new (options, pspec->name, 0, 0);
  GtkTreeModel *model = gtk_combo_box_get_model (GTK_COMBO_BOX (combo));
  const GEnumValue *filter = g_enum_get_value_by_nick (
      G_PARAM_SPEC_ENUM (pspec)->enum_class, "filter");
  GtkTreeIter row;

  if (filter && !fill_host_has_filters
      && gimp_int_store_lookup_by_value (model, filter->value, &row))
    gtk_list_store_remove (GTK_LIST_STORE (model), &row);
  return combo;
}

static gboolean
write_color (GBinding *binding, const GValue *color, GValue *text,
             gpointer unused)
{
  g_value_take_string (text, fill_rgb_to_text (fill_rgb_from_color (
                                 g_value_get_object (color))));
  return TRUE;
}

/* Text that was not touched must not round the colour. */
static gboolean
read_color (GtkEntry *entry)
{
  GObject *options = g_object_get_data (G_OBJECT (entry), "options");
  const gchar *name = gtk_widget_get_name (GTK_WIDGET (entry));
  g_autoptr (GObject) typed =
      (GObject *) spanfill_color_parse (gtk_entry_get_text (entry));
  g_autoptr (GObject) old = NULL;

  g_object_get (options, name, &old, NULL);
  if (typed
      && fill_rgb_from_color (GEGL_COLOR (typed))
             != fill_rgb_from_color (GEGL_COLOR (old)))
    g_object_set (options, name, typed, NULL);
  else
    {
      g_autofree gchar *text =
          fill_rgb_to_text (fill_rgb_from_color (GEGL_COLOR (old)));

      gtk_entry_set_text (entry, text);
    }
  return FALSE;
}

static GtkWidget *
make_color (GObject *options, GParamSpec *pspec, GtkWidget **entry)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4),
            *button = fill_toolkit_color_button_new (options, pspec);

  *entry = g_object_new (GTK_TYPE_ENTRY, "name", pspec->name, "width-chars", 8,
                         NULL);
  g_object_set_data (G_OBJECT (*entry), "options", options);
  g_object_bind_property_full (options, pspec->name, *entry, "text",
                               G_BINDING_SYNC_CREATE, write_color, NULL, NULL,
                               NULL);
  g_signal_connect (*entry, "activate", G_CALLBACK (read_color), NULL);
  g_signal_connect (*entry, "focus-out-event", G_CALLBACK (read_color), NULL);
  gimp_color_button_set_color_config (GIMP_COLOR_BUTTON (button),
                                      fill_display_get_config ());
  gtk_box_pack_start (GTK_BOX (box), button, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), *entry, FALSE, FALSE, 0);
  return box;
}

void
fill_controls_add_option (FillControls *controls, GtkWidget *table,
                          gpointer options, const gchar *name)
{
  GParamSpec *pspec =
      g_object_class_find_property (G_OBJECT_GET_CLASS (options), name);
  const gchar *label = g_param_spec_get_nick (pspec);
  GtkWidget *widget, *focus = NULL;

  if (G_IS_PARAM_SPEC_BOOLEAN (pspec))
    {
      g_autofree gchar *marked =
          add_mnemonic (controls, g_steal_pointer (&label));

      widget = gimp_prop_check_button_new (options, name, marked);
    }
  else if (G_IS_PARAM_SPEC_ENUM (pspec))
    widget = make_choice (options, pspec);
  else if (GEGL_IS_PARAM_SPEC_COLOR (pspec))
    widget = make_color (options, pspec, &focus);
  else
    widget = make_number (controls, options, pspec, &focus);
  /* The row has the tooltip, which changes when it is greyed out. */
  gtk_widget_set_has_tooltip (widget, FALSE);
  add_row (controls, table, name, label, g_param_spec_get_blurb (pspec), widget,
           focus ? focus : widget);
}

GtkWidget *
fill_table_new (void)
{
  GtkWidget *table = gtk_box_new (GTK_ORIENTATION_VERTICAL, 3);

  gtk_container_set_border_width (GTK_CONTAINER (table), 6);
  return table;
}

static gboolean
append_labels (const GMatchInfo *match, GString *text, gpointer options)
{
  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  GParamSpec *pspec =
      g_object_class_find_property (G_OBJECT_GET_CLASS (options), parts[1]);
  const GEnumValue *value =
      pspec && G_IS_PARAM_SPEC_ENUM (pspec) ? g_enum_get_value_by_nick (
          G_PARAM_SPEC_ENUM (pspec)->enum_class, parts[2])
                                            : NULL;

  if (value)
    g_string_append_printf (text, "\"%s: %s\"", g_param_spec_get_nick (pspec),
                            value->value_name);
  else
    g_string_append (text, parts[0]);
  return FALSE;
}

gchar *
fill_controls_name_options (gpointer options, const gchar *message)
{
  g_autoptr (GRegex) pair = g_regex_new ("([a-z-]+)=([a-z0-9-]+)", 0, 0, NULL);

  return g_regex_replace_eval (pair, message, -1, 0, 0, append_labels, options,
                               NULL);
}

GtkWidget *
fill_controls_button_new (FillControls *controls, const gchar *label,
                          GCallback clicked, gpointer data)
{
  g_autofree gchar *marked = add_mnemonic (controls, label);
  GtkWidget *button = gtk_button_new_with_mnemonic (marked);

  g_signal_connect_swapped (button, "clicked", clicked, data);
  return button;
}

static void
set_flag (GtkToggleButton *button, gboolean *flag)
{
  *flag = gtk_toggle_button_get_active (button);
}

GtkWidget *
fill_controls_add_switch (FillControls *controls, GtkWidget *box,
                          const gchar *label, gboolean *flag)
{
  g_autofree gchar *marked = add_mnemonic (controls, label);
  GtkWidget *button = gtk_check_button_new_with_mnemonic (marked);

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), *flag);
  g_signal_connect (button, "toggled", G_CALLBACK (set_flag), flag);
  gtk_box_pack_start (GTK_BOX (box), button, FALSE, FALSE, 0);
  return button;
}

GtkWidget *
fill_controls_add_button (FillControls *controls, const gchar *name,
                          const gchar *label, const gchar *help)
{
  g_autofree gchar *marked = add_mnemonic (controls, label);
  GtkWidget *button = gtk_button_new_with_mnemonic (marked);

  set_help (button, help);
  gtk_box_pack_start (g_hash_table_lookup (controls->rows, name), button, FALSE,
                      FALSE, 0);
  return button;
}

void
fill_widget_disable (GtkWidget *widget, const gchar *reason)
{
  gtk_widget_set_sensitive (widget, !reason);
  gtk_widget_set_tooltip_text (
      widget, reason ? reason : g_object_get_data (G_OBJECT (widget), "help"));
}

void
fill_controls_disable (FillControls *controls, const gchar *name,
                       const gchar *reason)
{
  fill_widget_disable (g_hash_table_lookup (controls->rows, name), reason);
}

GtkWidget *
fill_text_combo_new (void)
{
  GtkWidget *combo = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return combo;
}
