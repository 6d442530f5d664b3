#include "palette.h"

#include <gegl-paramspecs.h>
#include <glib/gi18n-lib.h>

#include "common/properties.h"
#include "dialog/colors.h"
#include "swatches.h"

#define FIRST_RGB 0xf08228

struct _FillPalette
{
  GObject parent;
  GeglColor *color, *change_to;

  FillHints *hints;
  FillControls *controls;
  GtkWidget *in_use, *from_gimp;
};

G_DEFINE_TYPE (FillPalette, fill_palette, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  spanfill_properties_clear (object);
  G_OBJECT_CLASS (fill_palette_parent_class)->finalize (object);
}

static void
fill_palette_init (FillPalette *palette)
{
}

static void
fill_palette_class_init (FillPaletteClass *palette_class)
{
  GObjectClass *klass = G_OBJECT_CLASS (palette_class);

  klass->set_property = spanfill_property_set;
  klass->get_property = spanfill_property_get;
  klass->finalize = finalize;
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillPalette, color),
      gegl_param_spec_color_from_string ("color", _ ("Colour"),
                                         _ ("The colour to paint with"),
                                         "black", SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillPalette, change_to),
      gegl_param_spec_color_from_string (
          "change-to", _ ("Change to"),
          _ ("Changes every hint that has the chosen colour"), "black",
          SPANFILL_PROPERTY_FLAGS));
}

guint32
fill_palette_get_rgb (const FillPalette *palette)
{
  return fill_rgb_from_color (palette->color);
}

/* GIMP's chooser keeps the alpha of "none", which would hide the hue that is
 * chosen next. */
static void
reveal_hue (FillPalette *palette, GParamSpec *pspec)
{
  g_autoptr (GObject) color = NULL;
  guint8 rgba[4];

  g_object_get (palette, pspec->name, &color, NULL);
  gegl_color_get_pixel (GEGL_COLOR (color), babl_format ("R'G'B'A u8"), rgba);

  guint32 rgb = rgba[0] << 16 | rgba[1] << 8 | rgba[2];

  if (!rgba[3] && rgb != 0 && rgb != 0xffffff)
    fill_rgb_set (palette, pspec->name, rgb);
}

static void
follow_color (FillPalette *palette)
{
  guint32 rgb = fill_palette_get_rgb (palette);

  fill_swatches_select (palette->from_gimp, rgb);
  fill_controls_disable (palette->controls, "change-to",
                         fill_swatches_select (palette->in_use, rgb)
                             ? NULL
                             : _ ("First choose one of the colours in use"));
  if (fill_rgb_from_color (palette->change_to) != rgb)
    fill_rgb_set (palette, "change-to", rgb);
}

static void
change_color (FillPalette *palette)
{
  guint32 from = fill_palette_get_rgb (palette),
          to = fill_rgb_from_color (palette->change_to);

  if (from == to)
    return;
  /* Unannounced until the hints have it, so that it never seems out of use. */
  g_object_freeze_notify (G_OBJECT (palette));
  fill_rgb_set (palette, "color", to);
  fill_hints_change_color (palette->hints, from, to);
  g_object_thaw_notify (G_OBJECT (palette));
}

void
fill_palette_update (FillPalette *palette)
{
  g_autoptr (GArray) rgbs = fill_hints_list_colors (palette->hints);

  fill_swatches_set (palette->in_use, rgbs);
  follow_color (palette);
}

static void
take_foreground (FillPalette *palette)
{
  GeglColor *color = fill_host_get_color (FALSE);

  fill_rgb_set (palette, "color", fill_rgb_from_color (color));
  g_object_unref (color);
}

/* Under a black foreground the lines would vanish. */
void
fill_palette_choose_first_color (FillPalette *palette)
{
  g_autoptr (GArray) used = fill_hints_list_colors (palette->hints);

  take_foreground (palette);
  if (fill_palette_get_rgb (palette) == 0)
    fill_rgb_set (palette, "color",
                  used->len ? g_array_index (used, guint32, used->len - 1)
                            : FIRST_RGB);
}

static void
take_transparency (FillPalette *palette)
{
  fill_rgb_set (palette, "color", SF_NO_RGB);
}

static void
show_gimp_palette (FillPalette *palette, GtkComboBoxText *combo)
{
  g_autofree gchar *name = gtk_combo_box_text_get_active_text (combo);
  g_autoptr (GPtrArray) colors = fill_host_get_palette_colors (name);
  g_autoptr (GArray) rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < colors->len; i++)
    g_array_append_vals (
        rgbs, &(guint32){ fill_rgb_from_color (colors->pdata[i]) }, 1);
  fill_swatches_set (palette->from_gimp, rgbs);
}

static GtkWidget *
make_palette_combo (FillPalette *palette)
{
  g_autofree gchar *active = NULL;
  g_auto (GStrv) names = fill_host_list_palettes (&active);
  g_autoptr (GPtrArray) colors = fill_host_get_palette_colors (active);
  /* At first the active one is the colour history, which is empty. */
  const gchar *wanted = colors->len ? active : "Default";
  GtkWidget *combo = fill_text_combo_new ();

  g_signal_connect_swapped (combo, "changed", G_CALLBACK (show_gimp_palette),
                            palette);
  for (gint i = 0; names && names[i]; i++)
    {
      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), names[i]);
      if (g_str_equal (names[i], wanted))
        gtk_combo_box_set_active (GTK_COMBO_BOX (combo), i);
    }
  return combo;
}

static void
add_controls (FillPalette *palette, GtkWidget *box)
{
  FillControls *controls = palette->controls;
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  fill_controls_add_option (controls, box, palette, "color");
  gtk_box_pack_start (GTK_BOX (box), buttons, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (buttons),
                      fill_controls_button_new (controls, _ ("Foreground"),
                                                G_CALLBACK (take_foreground),
                                                palette),
                      TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (buttons),
                      fill_controls_button_new (controls, _ ("Transparent"),
                                                G_CALLBACK (take_transparency),
                                                palette),
                      TRUE, TRUE, 0);
  fill_controls_add_row (controls, box, "palette", _ ("Palette"), NULL,
                         make_palette_combo (palette));
  gtk_box_pack_start (GTK_BOX (box), gtk_widget_get_parent (palette->from_gimp),
                      TRUE, TRUE, 0);

  g_autofree gchar *marked =
      fill_controls_add_mnemonic (controls, _ ("Colours in use"));
  GtkWidget *label = gtk_label_new_with_mnemonic (marked);

  fill_toolkit_align_left (label);
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), palette->in_use);
  gtk_box_pack_start (GTK_BOX (box), label, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (box), gtk_widget_get_parent (palette->in_use),
                      FALSE, FALSE, 0);
  fill_controls_add_option (controls, box, palette, "change-to");
}

FillPalette *
fill_palette_new (FillHints *hints, FillControls *controls, GtkWidget *box)
{
  FillPalette *palette = g_object_new (fill_palette_get_type (), NULL);

  palette->hints = hints;
  palette->controls = controls;
  palette->in_use = fill_swatches_new (palette);
  palette->from_gimp = fill_swatches_new (palette);
  add_controls (palette, box);
  fill_palette_update (palette);
  g_signal_connect (palette, "notify", G_CALLBACK (reveal_hue), NULL);
  g_signal_connect (palette, "notify::color", G_CALLBACK (follow_color), NULL);
  g_signal_connect (palette, "notify::change-to", G_CALLBACK (change_color),
                    NULL);
  return palette;
}
