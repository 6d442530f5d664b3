#include "canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#include "api/flats.h"
#include "marks.h"

/* In screen pixels. */
#define PATH_STEP 5
#define KEY_STEP 8
#define TAP 8 /* a pen slips this far while it taps */
#define RIM 8 /* a loop this near the picture's edge is meant to be past it */

typedef struct
{
  const FillCanvasClient *client;
  gpointer data;
  FillViewport *view;
  GtkWidget *area;

  FillSpot pointer;  /* moved by the mouse or the arrow keys */
  gboolean by_keys;  /* so it has to be drawn */
  gboolean is_aimed; /* the mouse came here after the last key */
  gboolean pans;

  guint button; /* of the gesture that is under way, or 0 */
  FillGesture gesture;
  GArray *path; /* which may leave the picture */
  FillSpot path_end;
} Canvas;

static gboolean
is_on_picture (const Canvas *canvas, SfPoint point)
{
  return gegl_rectangle_contains (fill_viewport_get_extent (canvas->view),
                                  GEGL_RECTANGLE (point.x, point.y, 1, 1));
}

static void
add_to_path (Canvas *canvas, FillSpot spot)
{
  SfPoint point = fill_viewport_to_picture (canvas->view, spot);

  g_array_append_val (canvas->path, point);
  canvas->path_end = spot;
  gtk_widget_queue_draw (canvas->area);
}

static void
extend_path (Canvas *canvas)
{
  FillSpot from = canvas->path_end, to = canvas->pointer;
  gdouble distance = hypot (to.x - from.x, to.y - from.y);
  gint steps = canvas->path->len == 1 && distance < TAP
                   ? 0
                   : (gint) (distance / PATH_STEP);

  for (gint i = 1; i <= steps; i++)
    add_to_path (canvas, (FillSpot){ from.x + (to.x - from.x) * i / steps,
                                     from.y + (to.y - from.y) * i / steps });
}

static void
move_pointer (Canvas *canvas, FillSpot to)
{
  if (canvas->pans)
    fill_viewport_pan (canvas->view, to.x - canvas->pointer.x,
                       to.y - canvas->pointer.y);
  canvas->pointer = to;
  if (canvas->pans)
    canvas->path_end = to;
  else if (canvas->button)
    extend_path (canvas);

  SfPoint point = fill_viewport_to_picture (canvas->view, to);

  if (canvas->client->hover)
    canvas->client->hover (canvas->data,
                           is_on_picture (canvas, point) ? &point : NULL);
}

static void
begin_gesture (Canvas *canvas, guint button, guint state)
{
  canvas->button = button;
  canvas->gesture = button == 3                ? FILL_GESTURE_REMOVE
                    : state & GDK_CONTROL_MASK ? FILL_GESTURE_PICK
                    : state & GDK_SHIFT_MASK   ? FILL_GESTURE_ADD
                                               : FILL_GESTURE_PLAIN;
  add_to_path (canvas, canvas->pointer);
}

/* Moves a coordinate that is within `rim` of an end to just beyond it. */
static gint
pass_edge (gint at, gint start, gint size, gint rim)
{
  return at < start + rim           ? start - 1
         : at >= start + size - rim ? start + size + 1
                                    : at;
}

static void
act (Canvas *canvas)
{
  const GeglRectangle *box = fill_viewport_get_extent (canvas->view);
  g_autoptr (GArray) path = g_array_copy (canvas->path),
                     loop = g_array_copy (canvas->path);
  gint rim = fill_viewport_to_picture (canvas->view, (FillSpot){ RIM, 0 }).x
             - fill_viewport_to_picture (canvas->view, (FillSpot){ 0, 0 }).x;

  for (guint i = 0; i < path->len; i++)
    {
      SfPoint at = g_array_index (path, SfPoint, i);

      g_array_index (path, SfPoint, i) =
          (SfPoint){ CLAMP (at.x, box->x, box->x + box->width - 1),
                     CLAMP (at.y, box->y, box->y + box->height - 1) };
      g_array_index (loop, SfPoint, i) =
          (SfPoint){ pass_edge (at.x, box->x, box->width, rim),
                     pass_edge (at.y, box->y, box->height, rim) };
    }
  canvas->client->act (canvas->data, canvas->gesture, path,
                       loop->len > 2 ? loop : NULL);
}

static void
end_gesture (Canvas *canvas)
{
  if (canvas->path->len > 1
      || is_on_picture (canvas, g_array_index (canvas->path, SfPoint, 0)))
    act (canvas);
  canvas->button = 0;
  g_array_set_size (canvas->path, 0);
  gtk_widget_queue_draw (canvas->area);
}

static gboolean
on_mouse (Canvas *canvas, GdkEvent *event)
{
  FillSpot at;

  if (!gdk_event_get_coords (event, &at.x, &at.y))
    return FALSE;
  if (canvas->by_keys)
    gtk_widget_queue_draw (canvas->area);
  canvas->by_keys = FALSE;
  canvas->is_aimed = event->type != GDK_LEAVE_NOTIFY;
  move_pointer (canvas, at);

  gboolean is_press = event->type == GDK_BUTTON_PRESS,
           is_release = event->type == GDK_BUTTON_RELEASE;

  /* First, so that a colour that is being typed counts for this click. */
  if (is_press)
    gtk_widget_grab_focus (canvas->area);
  if ((is_press || is_release) && event->button.button == 2)
    canvas->pans = is_press;
  else if (is_press && event->button.button <= 3 && !canvas->button
           && !canvas->pans)
    begin_gesture (canvas, event->button.button, event->button.state);
  else if (is_release && event->button.button == canvas->button)
    end_gesture (canvas);
  else if (event->type == GDK_SCROLL
           && event->scroll.direction <= GDK_SCROLL_DOWN)
    fill_viewport_zoom (
        canvas->view,
        event->scroll.direction == GDK_SCROLL_UP ? GIMP_ZOOM_IN : GIMP_ZOOM_OUT,
        at);
  else if (!canvas->is_aimed && canvas->client->hover)
    canvas->client->hover (canvas->data, NULL);
  return FALSE;
}

/* At the edge of the area, the picture moves instead. */
static void
step_pointer (Canvas *canvas, gint x, gint y)
{
  GtkAllocation area;

  gtk_widget_get_allocation (canvas->area, &area);

  FillSpot wanted = { canvas->pointer.x + x, canvas->pointer.y + y },
           to = { CLAMP (wanted.x, 0, area.width - 1),
                  CLAMP (wanted.y, 0, area.height - 1) };

  fill_viewport_pan (canvas->view, to.x - wanted.x, to.y - wanted.y);
  move_pointer (canvas, to);
}

static gboolean
on_key (Canvas *canvas, const GdkEventKey *event)
{
  gint step = event->state & GDK_SHIFT_MASK ? 1 : KEY_STEP;
  guint key = event->keyval;
  gboolean removes = key == GDK_KEY_Delete || key == GDK_KEY_BackSpace;

  if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
    step_pointer (canvas,
                  step * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                  step * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)));
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    fill_viewport_zoom (canvas->view, GIMP_ZOOM_IN, canvas->pointer);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    fill_viewport_zoom (canvas->view, GIMP_ZOOM_OUT, canvas->pointer);
  else if (key == GDK_KEY_Insert || key == GDK_KEY_Return || removes)
    {
      /* Insert holds the button down, until the next of these keys. */
      gboolean holds = key == GDK_KEY_Insert && !canvas->button;

      if (!canvas->button)
        begin_gesture (canvas, removes ? 3 : 1, event->state);
      if (!holds)
        end_gesture (canvas);
    }
  else
    return FALSE;
  canvas->by_keys = TRUE;
  gtk_widget_queue_draw (canvas->area);
  return TRUE;
}

/* Space pans wherever the focus is, unless the user is working by keys. */
static gboolean
on_window_event (Canvas *canvas, GdkEvent *event)
{
  gboolean is_press = event->type == GDK_KEY_PRESS;

  if (event->type == GDK_FOCUS_CHANGE)
    canvas->pans = FALSE;
  if (!is_press && event->type != GDK_KEY_RELEASE)
    return FALSE;
  if (event->key.keyval != GDK_KEY_space)
    canvas->is_aimed &= !is_press;
  else if (canvas->pans || canvas->is_aimed
           || gtk_widget_has_focus (canvas->area))
    {
      canvas->pans = is_press;
      return TRUE;
    }
  return FALSE;
}

/* The focus comes by Tab. */
static gboolean
on_focus (Canvas *canvas)
{
  GtkAllocation area;

  gtk_widget_get_allocation (canvas->area, &area);
  if (!canvas->by_keys && !gtk_widget_is_focus (canvas->area))
    {
      canvas->by_keys = TRUE;
      canvas->pointer =
          (FillSpot){ floor (area.width / 2.0), floor (area.height / 2.0) };
    }
  gtk_widget_queue_draw (canvas->area);
  return FALSE;
}

static void
draw (gpointer data, cairo_t *cairo)
{
  Canvas *canvas = data;

  canvas->client->draw_marks (canvas->data, cairo);
  if (canvas->path->len > 1)
    fill_mark_draw (cairo, canvas->view, (SfPoint *) canvas->path->data,
                    canvas->path->len, SF_NO_RGB);
  if (canvas->by_keys && gtk_widget_is_focus (canvas->area))
    fill_mark_draw_cross (cairo, canvas->pointer);
}

static void
free_canvas (gpointer data)
{
  g_array_unref (((Canvas *) data)->path);
  g_free (data);
}

FillViewport *
fill_canvas_new (GtkWidget *window, const FillCanvasClient *client,
                 gpointer data, const gchar *help)
{
  Canvas *canvas = g_new (Canvas, 1);
  FillViewport *view = fill_viewport_new (client->paint, data, help);
  GtkWidget *area = fill_viewport_get_area (view);

  *canvas = (Canvas){ client, data, view, area,
                      .path = g_array_new (FALSE, FALSE, sizeof (SfPoint)) };
  g_object_set_data_full (G_OBJECT (window), "canvas", canvas, free_canvas);
  gtk_widget_set_can_focus (area, TRUE);
  gtk_widget_add_events (area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                   | GDK_POINTER_MOTION_MASK
                                   | GDK_LEAVE_NOTIFY_MASK | GDK_SCROLL_MASK);
  g_signal_connect (area, "realize", G_CALLBACK (fill_toolkit_prepare_canvas),
                    NULL);
  g_signal_connect_swapped (area, "event", G_CALLBACK (on_mouse), canvas);
  g_signal_connect_swapped (area, "key-press-event", G_CALLBACK (on_key),
                            canvas);
  g_signal_connect_swapped (area, "focus", G_CALLBACK (on_focus), canvas);
  g_signal_connect_swapped (window, "event", G_CALLBACK (on_window_event),
                            canvas);
  fill_toolkit_on_draw (area, TRUE, draw, canvas);
  return view;
}

void
fill_canvas_aim (GtkWidget *window, SfPoint point)
{
  Canvas *canvas = g_object_get_data (G_OBJECT (window), "canvas");

  canvas->by_keys = TRUE;
  gtk_widget_grab_focus (canvas->area);
  move_pointer (canvas, fill_viewport_to_area (canvas->view, point));
  gtk_widget_queue_draw (canvas->area);
}
