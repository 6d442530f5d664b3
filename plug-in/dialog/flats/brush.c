#include "brush.h"

#include <gegl-paramspecs.h>
#include <glib/gi18n-lib.h>

#include "common/properties.h"
#include "dialog/colors.h"

#define FIRST_RGB 0xf08228

struct _FillBrush
{
  GObject parent;
  GeglColor *color, *change_to;

  FillHints *hints;
  FillControls *controls;
  FillPalette *palette;
};

G_DEFINE_TYPE (FillBrush, fill_brush, G_TYPE_OBJECT)

static void
finalize (GObject *object)
{
  spanfill_properties_clear (object);
  G_OBJECT_CLASS (fill_brush_parent_class)->finalize (object);
}

static void
fill_brush_init (FillBrush *brush)
{
}

static void
fill_brush_class_init (FillBrushClass *brush_class)
{
  GObjectClass *klass = G_OBJECT_CLASS (brush_class);

  klass->set_property = spanfill_property_set;
  klass->get_property = spanfill_property_get;
  klass->finalize = finalize;
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillBrush, color),
      gegl_param_spec_color_from_string ("color", _ ("Colour"),
                                         _ ("The colour to paint with"),
                                         "black", SPANFILL_PROPERTY_FLAGS));
  spanfill_property_install (
      klass, G_STRUCT_OFFSET (FillBrush, change_to),
      gegl_param_spec_color_from_string (
          "change-to", _ ("Change to"),
          _ ("Changes every hint that has the chosen colour"), "black",
          SPANFILL_PROPERTY_FLAGS));
}

guint32
fill_brush_get_rgb (const FillBrush *brush)
{
  return fill_rgb_from_color (brush->color);
}

/* GIMP's chooser keeps the alpha of "none", which would hide the hue that is
 * chosen next. */
static void
reveal_hue (FillBrush *brush, GParamSpec *pspec)
{
  g_autoptr (GObject) color = NULL;
  guint8 rgba[4];

  g_object_get (brush, pspec->name, &color, NULL);
  gegl_color_get_pixel (GEGL_COLOR (color), babl_format ("R'G'B'A u8"), rgba);

  guint32 rgb = rgba[0] << 16 | rgba[1] << 8 | rgba[2];

  if (!rgba[3] && rgb != 0 && rgb != 0xffffff)
    fill_rgb_set (brush, pspec->name, rgb);
}

static void
follow_color (FillBrush *brush)
{
  guint32 rgb = fill_brush_get_rgb (brush);

  fill_controls_disable (brush->controls, "change-to",
                         fill_palette_is_on_page (brush->palette, rgb)
                             ? NULL
                             : _ ("First choose a colour that this page has"));
  if (fill_rgb_from_color (brush->change_to) != rgb)
    fill_rgb_set (brush, "change-to", rgb);
}

static void
change_color (FillBrush *brush)
{
  guint32 from = fill_brush_get_rgb (brush),
          to = fill_rgb_from_color (brush->change_to);

  if (from == to)
    return;
  fill_palette_pass_name (brush->palette, from, to);
  /* Unannounced until the hints have it, so that it never seems out of use. */
  g_object_freeze_notify (G_OBJECT (brush));
  fill_rgb_set (brush, "color", to);
  fill_hints_change_color (brush->hints, from, to);
  g_object_thaw_notify (G_OBJECT (brush));
}

void
fill_brush_update (FillBrush *brush)
{
  g_autoptr (GArray) rgbs = fill_hints_list_colors (brush->hints);

  fill_palette_show (brush->palette, rgbs);
  follow_color (brush);
}

static void
take_foreground (FillBrush *brush)
{
  GeglColor *color = fill_host_get_color (FALSE);

  fill_rgb_set (brush, "color", fill_rgb_from_color (color));
  g_object_unref (color);
}

/* Under a black foreground the lines would vanish. */
void
fill_brush_choose_first_color (FillBrush *brush)
{
  g_autoptr (GArray) used = fill_hints_list_colors (brush->hints);

  take_foreground (brush);
  if (fill_brush_get_rgb (brush) == 0)
    fill_rgb_set (brush, "color",
                  used->len ? g_array_index (used, guint32, used->len - 1)
                            : FIRST_RGB);
}

static void
take_transparency (FillBrush *brush)
{
  fill_rgb_set (brush, "color", SF_NO_RGB);
}

static void
add_controls (FillBrush *brush, GtkWidget *box)
{
  FillControls *controls = brush->controls;
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  fill_controls_add_option (controls, box, brush, "color");
  gtk_box_pack_start (GTK_BOX (box), buttons, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (buttons),
                      fill_controls_button_new (controls, _ ("Foreground"),
                                                G_CALLBACK (take_foreground),
                                                brush),
                      TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (buttons),
                      fill_controls_button_new (controls, _ ("Transparent"),
                                                G_CALLBACK (take_transparency),
                                                brush),
                      TRUE, TRUE, 0);
  fill_palette_add_gimps (brush->palette, box);
  fill_palette_add_in_use (brush->palette, box);
  fill_controls_add_option (controls, box, brush, "change-to");
}

FillPalette *
fill_brush_get_palette (const FillBrush *brush)
{
  return brush->palette;
}

FillBrush *
fill_brush_new (FillHints *hints, FillWindow *window, FillImage image)
{
  FillBrush *brush = g_object_new (fill_brush_get_type (), NULL);

  brush->hints = hints;
  brush->controls = window->controls;
  brush->palette = fill_palette_new (window, brush, image);
  add_controls (brush, window->side);
  fill_brush_update (brush);
  g_signal_connect (brush, "notify", G_CALLBACK (reveal_hue), NULL);
  g_signal_connect (brush, "notify::color", G_CALLBACK (follow_color), NULL);
  g_signal_connect (brush, "notify::change-to", G_CALLBACK (change_color),
                    NULL);
  return brush;
}
