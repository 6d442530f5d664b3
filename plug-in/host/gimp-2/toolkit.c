#include "host/toolkit.h"

#include "colors.h"

typedef struct
{
  FillDrawFunc draw;
  gpointer data;
} Drawer;

void
fill_toolkit_init (void)
{
  gimp_ui_init ("flood-fill", TRUE);
}

static gboolean
on_exposed (GtkWidget *widget, GdkEvent *event, const Drawer *drawer)
{
  cairo_t *cairo = gdk_cairo_create (gtk_widget_get_window (widget));

  drawer->draw (drawer->data, cairo);
  cairo_destroy (cairo);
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
  g_signal_connect_data (widget, "expose-event", G_CALLBACK (on_exposed),
                         drawer, free_drawer, after ? G_CONNECT_AFTER : 0);
}

void
fill_toolkit_prepare_canvas (GtkWidget *widget)
{
  GdkCursor *cursor = gdk_cursor_new (GDK_CROSSHAIR);

  gdk_window_set_cursor (gtk_widget_get_window (widget), cursor);
  gdk_cursor_unref (cursor);
}

void
fill_toolkit_align_left (GtkWidget *label)
{
  gtk_misc_set_alignment (GTK_MISC (label), 0, 0.5f);
}

void
fill_toolkit_order_buttons (GtkWidget *dialog, gint first)
{
  gtk_dialog_set_alternative_button_order (
      GTK_DIALOG (dialog), first, GTK_RESPONSE_OK, GTK_RESPONSE_CANCEL, -1);
}

GimpColorTransform *
fill_toolkit_get_transform (GtkWidget *widget, GimpColorConfig *config,
                            GimpColorProfile *profile, const Babl *format)
{
  return gimp_widget_get_color_transform (widget, config, profile, format,
                                          format);
}

static gboolean
color_to_button (GBinding *binding, const GValue *from, GValue *to,
                 gpointer unused)
{
  GimpRGB rgb = fill_color_to_rgb (g_value_get_object (from));

  g_value_set_boxed (to, &rgb);
  return TRUE;
}

static gboolean
color_from_button (GBinding *binding, const GValue *from, GValue *to,
                   gpointer unused)
{
  g_value_take_object (to, fill_color_from_rgb (g_value_get_boxed (from)));
  return TRUE;
}

GtkWidget *
fill_toolkit_color_button_new (gpointer object, GParamSpec *pspec)
{
  GtkWidget *button =
      gimp_color_button_new (g_param_spec_get_nick (pspec), 40, 16,
                             &(GimpRGB){ 0 }, GIMP_COLOR_AREA_SMALL_CHECKS);

  gimp_color_button_set_update (GIMP_COLOR_BUTTON (button), TRUE);
  g_object_bind_property_full (object, pspec->name, button, "color",
                               G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE,
                               color_to_button, color_from_button, NULL, NULL);
  /* The button does not notify when the user changes its colour. */
  g_signal_connect (button, "color-changed", G_CALLBACK (g_object_notify),
                    "color");
  return button;
}
