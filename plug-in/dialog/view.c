/* GimpZoomPreview will not do: it hands out only the pixels in view, scaled,
 * and a flood needs them all. This is built from the same parts. */
#include "view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "seeds.h"
#include "spanfill.h"

#define MIN_WIDTH 600
#define MIN_HEIGHT 420
#define MIN_SCALE (1.0 / 256)
#define MAX_SCALE 32.0
#define MARKER_RADIUS 6
#define BACKDROP 96 /* a grey that suits dark themes and light ones */

struct FillView
{
  FillOptions *options;
  FillFrame frame;
  gint size[2]; /* of the picture. Arrays of two are by GtkOrientation. */
  GtkWidget *widget, *area;
  GtkAdjustment *scroll[2]; /* in screen pixels */
  GimpZoomModel *zoom;
  gdouble scale;
  gboolean fits, is_stale;

  gdouble
      anchor[2]; /* what stays in place when zooming; negative: the middle */
  gdouble pressed[2], pressed_scroll[2];
  gboolean is_pressed, is_dragging;
};

static gint
area_size (const FillView *view, gint axis)
{
  GtkAllocation allocation;

  gtk_widget_get_allocation (view->area, &allocation);
  return axis ? allocation.height : allocation.width;
}

static gint
scaled_size (const FillView *view, gint axis)
{
  return MAX (1, (gint) (view->size[axis] * view->scale));
}

/* Where the picture starts in the area. One that fits is centred. */
static gint
picture_start (const FillView *view, gint axis)
{
  gint spare = area_size (view, axis) - scaled_size (view, axis);

  return spare > 0 ? spare / 2
                   : -(gint) gtk_adjustment_get_value (view->scroll[axis]);
}

static gdouble
to_picture (const FillView *view, gint axis, gdouble position)
{
  return (position - picture_start (view, axis)) / view->scale;
}

static gdouble
to_area (const FillView *view, gint axis, gint pixel)
{
  return picture_start (view, axis) + (pixel + 0.5) * view->scale;
}

static void
redraw (FillView *view)
{
  view->is_stale = TRUE;
  gtk_widget_queue_draw (view->area);
}

static void
scroll_to (FillView *view, gint axis, gdouble value)
{
  gdouble page = area_size (view, axis),
          upper = MAX (scaled_size (view, axis), page);

  gtk_adjustment_configure (view->scroll[axis], CLAMP (value, 0, upper - page),
                            0, upper, page / 10, page / 2, page);
}

static void
on_zoomed (FillView *view)
{
  gdouble scale = gimp_zoom_model_get_factor (view->zoom), values[2];

  for (gint axis = 0; axis < 2; axis++)
    {
      gdouble anchor = view->anchor[axis] >= 0 ? view->anchor[axis]
                                               : area_size (view, axis) / 2.0;

      values[axis] = to_picture (view, axis, anchor) * scale - anchor;
      view->anchor[axis] = -1;
    }
  view->scale = scale;
  view->fits = FALSE;
  for (gint axis = 0; axis < 2; axis++)
    scroll_to (view, axis, values[axis]);
  redraw (view);
}

static void
zoom_to_fit (FillView *view)
{
  gdouble scale = MIN ((gdouble) area_size (view, 0) / view->size[0],
                       (gdouble) area_size (view, 1) / view->size[1]);

  gimp_zoom_model_zoom (
      view->zoom, GIMP_ZOOM_TO,
      CLAMP (scale > 1 ? floor (scale) : scale, MIN_SCALE, MAX_SCALE));
  view->fits = TRUE;
}

static void
on_allocated (FillView *view)
{
  if (view->fits)
    zoom_to_fit (view);
  for (gint axis = 0; axis < 2; axis++)
    scroll_to (view, axis, gtk_adjustment_get_value (view->scroll[axis]));
  redraw (view);
}

static void
draw_picture (gpointer data, cairo_t *cairo)
{
  FillView *view = data;
  GimpPreviewArea *area = GIMP_PREVIEW_AREA (view->area);
  GeglRectangle whole = { 0, 0, area_size (view, 0), area_size (view, 1) };
  GeglRectangle picture = { picture_start (view, 0), picture_start (view, 1),
                            scaled_size (view, 0), scaled_size (view, 1) },
                shown;

  if (!view->is_stale)
    return;
  view->is_stale = FALSE;
  gimp_preview_area_fill (area, 0, 0, whole.width, whole.height, BACKDROP,
                          BACKDROP, BACKDROP);
  if (view->frame.before && gegl_rectangle_intersect (&shown, &whole, &picture))
    {
      g_autofree guint8 *pixels = fill_frame_draw (
          &view->frame,
          GEGL_RECTANGLE (shown.x - picture.x, shown.y - picture.y, shown.width,
                          shown.height),
          view->scale);

      gimp_preview_area_draw (area, shown.x, shown.y, shown.width, shown.height,
                              GIMP_RGBA_IMAGE, pixels, 4 * shown.width);
    }
}

/* White around black, to show on any colour. */
static void
draw_seeds (gpointer data, cairo_t *cairo)
{
  FillView *view = data;
  g_autoptr (GArray) seeds = fill_seeds_get (view->options);

  for (guint i = 0; i < seeds->len; i++)
    {
      SfPoint seed = g_array_index (seeds, SfPoint, i);
      gdouble x = floor (to_area (view, 0, seed.x)) + 0.5,
              y = floor (to_area (view, 1, seed.y)) + 0.5;

      cairo_new_sub_path (cairo);
      cairo_arc (cairo, x, y, MARKER_RADIUS, 0, 2 * G_PI);
      cairo_rectangle (cairo, x - 0.5, y - 0.5, 1, 1);
    }
  cairo_set_source_rgb (cairo, 1, 1, 1);
  cairo_set_line_width (cairo, 3.5);
  cairo_stroke_preserve (cairo);
  cairo_set_source_rgb (cairo, 0, 0, 0);
  cairo_set_line_width (cairo, 1.5);
  cairo_stroke (cairo);
}

/* Returns the number of seeds if no marker is there. */
static guint
find_marker (const FillView *view, const GArray *seeds,
             const GdkEventButton *event)
{
  gdouble nearest = MARKER_RADIUS + 2;
  guint found = seeds->len;

  for (guint i = 0; i < seeds->len; i++)
    {
      SfPoint seed = g_array_index (seeds, SfPoint, i);
      gdouble distance = hypot (to_area (view, 0, seed.x) - event->x,
                                to_area (view, 1, seed.y) - event->y);

      if (distance < nearest)
        {
          nearest = distance;
          found = i;
        }
    }
  return found;
}

static void
click (FillView *view, const GdkEventButton *event)
{
  g_autoptr (GArray) seeds = fill_seeds_get (view->options);
  SfPoint seed = { (gint) floor (to_picture (view, 0, event->x)),
                   (gint) floor (to_picture (view, 1, event->y)) };
  gboolean adds = (event->state & GDK_SHIFT_MASK) != 0,
           removes = event->button == 3 || event->state & GDK_CONTROL_MASK;
  guint marker = find_marker (view, seeds, event);

  if ((adds || removes) && marker < seeds->len)
    {
      if (seeds->len > 1)
        g_array_remove_index (seeds, marker);
    }
  else if (!removes && seed.x >= 0 && seed.x < view->size[0] && seed.y >= 0
           && seed.y < view->size[1])
    {
      g_array_set_size (seeds, adds ? MIN (seeds->len, SF_MAX_SEEDS - 1) : 0);
      g_array_append_val (seeds, seed);
    }
  fill_seeds_set (view->options, seeds);
}

static gboolean
on_event (FillView *view, GdkEvent *event)
{
  gdouble at[2];

  if (!gdk_event_get_coords (event, &at[0], &at[1]))
    return FALSE;
  if (event->type == GDK_BUTTON_PRESS)
    {
      view->is_pressed = TRUE;
      view->is_dragging = event->button.button == 2;
      for (gint axis = 0; axis < 2; axis++)
        {
          view->pressed[axis] = at[axis];
          view->pressed_scroll[axis] =
              gtk_adjustment_get_value (view->scroll[axis]);
        }
    }
  else if (event->type == GDK_MOTION_NOTIFY && view->is_pressed)
    {
      view->is_dragging |= gtk_drag_check_threshold (
          view->area, (gint) view->pressed[0], (gint) view->pressed[1],
          (gint) at[0], (gint) at[1]);
      for (gint axis = 0; axis < 2 && view->is_dragging; axis++)
        scroll_to (view, axis,
                   view->pressed_scroll[axis] + view->pressed[axis] - at[axis]);
    }
  else if (event->type == GDK_BUTTON_RELEASE && view->is_pressed)
    {
      view->is_pressed = FALSE;
      if (!view->is_dragging)
        click (view, &event->button);
    }
  else if (event->type == GDK_SCROLL
           && event->scroll.direction <= GDK_SCROLL_DOWN)
    {
      memcpy (view->anchor, at, sizeof at);
      gimp_zoom_model_zoom (view->zoom,
                            event->scroll.direction == GDK_SCROLL_UP
                                ? GIMP_ZOOM_IN
                                : GIMP_ZOOM_OUT,
                            0);
    }
  return FALSE;
}

static void
use_crosshair (GtkWidget *area)
{
  fill_toolkit_set_cursor (area, GDK_CROSSHAIR);
}

static GtkWidget *
make_area (FillView *view)
{
  GtkWidget *area = gimp_preview_area_new ();

  g_object_set (area, "check-size", gimp_check_size (), "check-type",
                gimp_check_type (), NULL);
  gimp_preview_area_set_max_size (GIMP_PREVIEW_AREA (area), -1, -1);
  gtk_widget_set_size_request (area, MIN_WIDTH, MIN_HEIGHT);
  gtk_widget_add_events (area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK
                                   | GDK_BUTTON_MOTION_MASK | GDK_SCROLL_MASK);
  g_signal_connect (area, "realize", G_CALLBACK (use_crosshair), NULL);
  g_signal_connect_swapped (area, "event", G_CALLBACK (on_event), view);
  fill_toolkit_on_draw (area, FALSE, draw_picture, view);
  fill_toolkit_on_draw (area, TRUE, draw_seeds, view);
  g_signal_connect_data (area, "size-allocate", G_CALLBACK (on_allocated), view,
                         NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (view->options, "notify",
                           G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);
  return area;
}

static GtkWidget *
make_zoom_bar (FillView *view)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4),
            *fit = gtk_button_new ();
  GtkWidget *percentage =
      gimp_prop_label_new (G_OBJECT (view->zoom), "percentage");
  GtkWidget *hint =
      gtk_label_new (_ ("Click: place the seed. Shift-click: add or remove "
                        "one. Drag: pan. Wheel: zoom."));

  gtk_container_add (GTK_CONTAINER (fit),
                     gtk_image_new_from_icon_name (GIMP_ICON_ZOOM_FIT_BEST,
                                                   GTK_ICON_SIZE_MENU));
  gimp_help_set_help_data (fit, _ ("Show the whole picture"), NULL);
  g_signal_connect_swapped (fit, "clicked", G_CALLBACK (zoom_to_fit), view);
  gtk_label_set_width_chars (GTK_LABEL (percentage), 6);
  gimp_label_set_attributes (GTK_LABEL (hint), PANGO_ATTR_SCALE,
                             PANGO_SCALE_SMALL, -1);
  gtk_label_set_line_wrap (GTK_LABEL (hint), TRUE);
  fill_toolkit_align_left (hint);

  gtk_box_pack_start (GTK_BOX (bar), hint, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (bar), percentage, FALSE, FALSE, 0);
  gtk_box_pack_start (
      GTK_BOX (bar),
      gimp_zoom_button_new (view->zoom, GIMP_ZOOM_OUT, GTK_ICON_SIZE_MENU),
      FALSE, FALSE, 0);
  gtk_box_pack_start (
      GTK_BOX (bar),
      gimp_zoom_button_new (view->zoom, GIMP_ZOOM_IN, GTK_ICON_SIZE_MENU),
      FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (bar), fit, FALSE, FALSE, 0);
  return bar;
}

static GtkWidget *
add_scrollbar (FillView *view, GtkOrientation axis, GtkWidget *scrolled)
{
  GtkWidget *box = gtk_box_new (!axis, 0);

  gtk_box_pack_start (GTK_BOX (box), scrolled, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box),
                      gtk_scrollbar_new (axis, view->scroll[axis]), FALSE,
                      FALSE, 0);
  return box;
}

static void
free_view (gpointer data)
{
  FillView *view = data;

  fill_frame_clear (&view->frame);
  g_object_unref (view->zoom);
  g_free (view);
}

FillView *
fill_view_new (FillOptions *options, const GeglRectangle *extent)
{
  FillView *view = g_new (FillView, 1);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  *view = (FillView){
    .options = options,
    .size = { extent->width, extent->height },
    .widget = box,
    .zoom = gimp_zoom_model_new (),
    .scale = 1,
    .anchor = { -1, -1 },
  };
  g_object_set_data_full (G_OBJECT (box), "view", view, free_view);
  gimp_zoom_model_set_range (view->zoom, MIN_SCALE, MAX_SCALE);
  g_signal_connect_swapped (view->zoom, "zoomed", G_CALLBACK (on_zoomed), view);
  for (gint axis = 0; axis < 2; axis++)
    {
      view->scroll[axis] =
          GTK_ADJUSTMENT (gtk_adjustment_new (0, 0, 1, 1, 1, 1));
      g_signal_connect_swapped (view->scroll[axis], "value-changed",
                                G_CALLBACK (redraw), view);
    }

  view->area = make_area (view);
  gtk_box_pack_start (
      GTK_BOX (box),
      add_scrollbar (
          view, GTK_ORIENTATION_HORIZONTAL,
          add_scrollbar (view, GTK_ORIENTATION_VERTICAL, view->area)),
      TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), make_zoom_bar (view), FALSE, FALSE, 0);
  /* Last, because each new zoom button announces a zoom. */
  view->fits = TRUE;
  return view;
}

GtkWidget *
fill_view_get_widget (FillView *view)
{
  return view->widget;
}

void
fill_view_show (FillView *view, FillFrame *frame)
{
  fill_frame_clear (&view->frame);
  view->frame = *frame;
  *frame = (FillFrame){ 0 };
  redraw (view);
}
