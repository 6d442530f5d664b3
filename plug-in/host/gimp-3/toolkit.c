#include "host/toolkit.h"

typedef struct
{
  FillDrawFunc draw;
  gpointer data;
} Drawer;

void
fill_toolkit_init (void)
{
  gimp_ui_init ("flood-fill");
}

static gboolean
on_draw (GtkWidget *widget, cairo_t *cairo, const Drawer *drawer)
{
  cairo_save (cairo);
  drawer->draw (drawer->data, cairo);
  cairo_restore (cairo);
  return FALSE;
}

static void
free_drawer (gpointer drawer, GClosure *closure)
{
  g_free (drawer);
}

void
fill_toolkit_on_draw (GtkWidget *widget, gboolean after, FillDrawFunc draw,
                      gpointer data)
{
  Drawer *drawer = g_new (Drawer, 1);

  *drawer = (Drawer){ draw, data };
  g_signal_connect_data (widget, "draw", G_CALLBACK (on_draw), drawer,
                         free_drawer, after ? G_CONNECT_AFTER : 0);
}

void
fill_toolkit_prepare_canvas (GtkWidget *widget)
{
  g_autoptr (GdkCursor) cursor = gdk_cursor_new_for_display (
      gtk_widget_get_display (widget), GDK_CROSSHAIR);

  gdk_window_set_cursor (gtk_widget_get_window (widget), cursor);
  gdk_window_set_event_compression (gtk_widget_get_window (widget), FALSE);
}

void
fill_toolkit_align_left (GtkWidget *label)
{
  gtk_label_set_xalign (GTK_LABEL (label), 0);
}

void
fill_toolkit_order_buttons (GtkWidget *dialog, gint first)
{
  gimp_dialog_set_alternative_button_order (
      GTK_DIALOG (dialog), first, GTK_RESPONSE_OK, GTK_RESPONSE_CANCEL, -1);
}

GimpColorTransform *
fill_toolkit_get_transform (GtkWidget *widget, GimpColorConfig *config,
                            GimpColorProfile *profile, const Babl *format)
{
  return gimp_widget_get_color_transform (
      widget, config, profile, format, format, NULL,
      GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
}

GtkWidget *
fill_toolkit_color_button_new (gpointer object, GParamSpec *pspec)
{
  g_autoptr (GObject) black = G_OBJECT (gegl_color_new ("black"));
  GtkWidget *button =
      gimp_color_button_new (g_param_spec_get_nick (pspec), 40, 16,
                             GEGL_COLOR (black), GIMP_COLOR_AREA_SMALL_CHECKS);

  gimp_color_button_set_update (GIMP_COLOR_BUTTON (button), TRUE);
  g_object_bind_property (object, pspec->name, button, "color",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  /* The button does not notify when the user changes its colour. */
  g_signal_connect (button, "color-changed", G_CALLBACK (g_object_notify),
                    "color");
  return button;
}
