/* Sends a window each kind of input while a job runs, and says when they
 * arrive. No tool can touch a virtual screen, or bring a pen near it. */
#include "dialog/wait.h"
#include "host/toolkit.h"

static const GdkEventType types[] = {
  GDK_BUTTON_PRESS,  GDK_BUTTON_RELEASE, GDK_SCROLL,    GDK_PROXIMITY_IN,
  GDK_PROXIMITY_OUT,
#if GTK_MAJOR_VERSION > 2
  GDK_TOUCH_BEGIN,   GDK_TOUCH_UPDATE,   GDK_TOUCH_END, GDK_TOUCHPAD_PINCH,
#endif
};

static gint n_arrived, n_during;
static GAsyncQueue *delivered;

static gboolean
count (GtkWidget *widget, const GdkEvent *event)
{
  for (gsize i = 0; i < G_N_ELEMENTS (types); i++)
    if (event->type == types[i])
      {
        n_arrived++;
        return TRUE;
      }
  return FALSE;
}

static gboolean
end_job (gpointer unused)
{
  n_during = n_arrived;
  g_async_queue_push (delivered, &n_during);
  return G_SOURCE_REMOVE;
}

static gboolean
send_input (gpointer window)
{
  for (gsize i = 0; i < G_N_ELEMENTS (types); i++)
    {
      GdkEvent *event = gdk_event_new (types[i]);

      event->any.window = g_object_ref (gtk_widget_get_window (window));
#if GTK_MAJOR_VERSION > 2
      gdk_event_set_device (event,
                            gdk_seat_get_pointer (gdk_display_get_default_seat (
                                gdk_display_get_default ())));
#endif
      gdk_event_put (event);
      gdk_event_free (event);
    }
  g_idle_add (end_job, NULL);
  return G_SOURCE_REMOVE;
}

static gboolean
job (gpointer window, GError **error)
{
  g_idle_add (send_input, window);
  return g_async_queue_pop (delivered) != NULL;
}

int
main (int argc, char **argv)
{
  gtk_init (&argc, &argv);

  GtkWidget *window = gtk_window_new (GTK_WINDOW_TOPLEVEL);

  delivered = g_async_queue_new ();
  g_signal_connect (window, "event", G_CALLBACK (count), NULL);
  gtk_widget_show_now (window);
  fill_wait_for (job, window, NULL);
  while (gtk_events_pending ())
    gtk_main_iteration ();
  g_print ("%d during the job, %d after it\n", n_during, n_arrived - n_during);
  return 0;
}
