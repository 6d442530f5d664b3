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
  FillWindow *window;
  FillPalette *palette;
  GtkWidget *change;
  gboolean has_frames, in_every_frame;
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

  fill_widget_disable (brush->change,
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
  fill_palette_replace (brush->palette, from, to);
  /* Unannounced until the hints have it, so that it never seems out of use. */
  g_object_freeze_notify (G_OBJECT (brush));
  fill_rgb_set (brush, "color", to);
  fill_hints_change_color (brush->hints, from, to, brush->in_every_frame);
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

/* The switch counts for a change that was made before it, too. */
static void
follow_switch (FillBrush *brush)
{
  guint32 rgb = fill_brush_get_rgb (brush);

  fill_hints_change_color (brush->hints, rgb, rgb, brush->in_every_frame);
}

/* The page follows at once, so the window needs no OK. */
static void
ask_for_change (FillBrush *brush)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
                _ ("Change a Colour"), GTK_WINDOW (brush->window->dialog),
                GTK_DIALOG_MODAL, _ ("_Close"), GTK_RESPONSE_CLOSE, NULL),
            *table = fill_table_new ();
  FillControls *controls = fill_controls_new (GEGL_RECTANGLE (0, 0, 0, 0), "c");

  fill_controls_add_option (controls, table, brush, "change-to");
  if (brush->has_frames)
    g_signal_connect_swapped (fill_controls_add_switch (controls, table,
                                                        _ ("In every frame"),
                                                        &brush->in_every_frame),
                              "toggled", G_CALLBACK (follow_switch), brush);
  gtk_container_add (
      GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), table);
  gtk_window_set_position (GTK_WINDOW (dialog), GTK_WIN_POS_MOUSE);
  gtk_widget_show_all (dialog);
  gtk_dialog_run (GTK_DIALOG (dialog));
  /* What is still being typed counts once its entry loses the focus. */
  gtk_window_set_focus (GTK_WINDOW (dialog), NULL);
  gtk_widget_destroy (dialog);
  fill_controls_free (controls);
}

static GtkWidget *
add_button (FillBrush *brush, GtkWidget *box, const gchar *label,
            void (*clicked) (FillBrush *))
{
  GtkWidget *button = fill_controls_button_new (brush->window->controls, label,
                                                G_CALLBACK (clicked), brush);

  gtk_box_pack_start (GTK_BOX (box), button, TRUE, TRUE, 0);
  return button;
}

static void
add_controls (FillBrush *brush, GtkWidget *box)
{
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  fill_controls_add_option (brush->window->controls, box, brush, "color");
  gtk_box_pack_start (GTK_BOX (box), buttons, FALSE, FALSE, 0);
  add_button (brush, buttons, _ ("Foreground"), take_foreground);
  add_button (brush, buttons, _ ("Transparent"), take_transparency);
  brush->change =
      add_button (brush, buttons, _ ("Change to..."), ask_for_change);
  fill_palette_add_in_use (brush->palette, box, TRUE);
  fill_palette_add_name (brush->palette, box);
  fill_palette_add_gimps (brush->palette, box, FALSE);
}

void
fill_brush_offer_frames (FillBrush *brush, gboolean has_frames)
{
  brush->has_frames = has_frames;
  brush->in_every_frame &= has_frames;
}

FillPalette *
fill_brush_get_palette (const FillBrush *brush)
{
  return brush->palette;
}

FillBrush *
fill_brush_new (FillHints *hints, FillWindow *window, FillImage image,
                GtkWidget *box)
{
  FillBrush *brush = g_object_new (fill_brush_get_type (), NULL);

  brush->hints = hints;
  brush->window = window;
  brush->palette = fill_palette_new (window, brush, image);
  add_controls (brush, box);
  fill_brush_update (brush);
  g_signal_connect (brush, "notify", G_CALLBACK (reveal_hue), NULL);
  g_signal_connect (brush, "notify::color", G_CALLBACK (follow_color), NULL);
  g_signal_connect (brush, "notify::change-to", G_CALLBACK (change_color),
                    NULL);
  return brush;
}
