#include "gimp-palettes.h"

#include <glib/gi18n-lib.h>

#include "colors.h"
#include "habits.h"
#include "kept-colors.h"
#include "swatches.h"

#define HABIT "palette"

static void
show_gimp_palette (FillGimpPalettes *palettes)
{
  g_autofree gchar *name =
      gtk_combo_box_text_get_active_text (GTK_COMBO_BOX_TEXT (palettes->combo));
  g_autoptr (GPtrArray) colors = fill_host_get_palette_colors (name);
  g_autoptr (GArray) rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < colors->len; i++)
    g_array_append_vals (
        rgbs, &(guint32){ fill_rgb_from_color (colors->pdata[i]) }, 1);
  fill_swatches_set (palettes->swatches, rgbs, palettes->kept);
}

static void
remember_choice (GtkComboBoxText *combo)
{
  g_autofree gchar *name = gtk_combo_box_text_get_active_text (combo);

  fill_habit_store (HABIT, name);
}

void
fill_gimp_palettes_add (FillGimpPalettes *palettes, FillControls *controls,
                        GtkWidget *box, gboolean expands)
{
  g_autofree gchar *active = NULL, *last = fill_habit_recall (HABIT);
  g_auto (GStrv) names = fill_host_list_palettes (&active);
  const gchar *wanted =
      last && names && g_strv_contains ((const gchar *const *) names, last)
          ? last
      : active ? active
               : "Default";
  GtkWidget *combo = palettes->combo = fill_text_combo_new ();

  g_signal_connect_swapped (combo, "changed", G_CALLBACK (show_gimp_palette),
                            palettes);
  for (gint i = 0; names && names[i]; i++)
    {
      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), names[i]);
      if (g_str_equal (names[i], wanted))
        gtk_combo_box_set_active (GTK_COMBO_BOX (combo), i);
    }
  g_signal_connect (combo, "changed", G_CALLBACK (remember_choice), NULL);
  fill_controls_add_row (controls, box, "palette", _ ("Palette"), NULL, combo);
  gtk_box_pack_start (GTK_BOX (box), gtk_widget_get_parent (palettes->swatches),
                      expands, expands, 0);
}

gchar *
fill_gimp_palettes_save (FillGimpPalettes *palettes, const gchar *name,
                         const GArray *rgbs)
{
  gchar *palette = fill_host_new_palette (name);

  for (guint i = 0; i < rgbs->len; i++)
    {
      guint32 rgb = g_array_index (rgbs, guint32, i);
      g_autoptr (GObject) color = G_OBJECT (fill_rgb_to_color (rgb));
      g_autofree gchar *label = fill_kept_colors_describe (palettes->kept, rgb);

      if (rgb != SF_NO_RGB)
        fill_host_add_to_palette (palette, label, GEGL_COLOR (color));
    }
  /* Or GIMP would write the file only when it quits. */
  gimp_palettes_refresh ();
  gtk_combo_box_text_prepend_text (GTK_COMBO_BOX_TEXT (palettes->combo),
                                   palette);
  gtk_combo_box_set_active (GTK_COMBO_BOX (palettes->combo), 0);
  return palette;
}
