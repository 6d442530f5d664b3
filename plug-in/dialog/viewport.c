/* GimpZoomPreview will not do: it hands out only the pixels in view, scaled,
 * and a flood needs them all. This is built from the same parts. */
#include "viewport.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "display.h"

#define MIN_WIDTH 600
#define MIN_HEIGHT 360
#define MIN_SCALE (1.0 / 256)
#define MAX_SCALE 32.0
/* A part that is shown takes up to this share of the area, at up to this scale.
 */
#define SHOWN_SHARE 0.4
#define SHOWN_SCALE 3
#define MARGIN 16   /* around a fitted picture, for a lasso to go round it */
#define BACKDROP 96 /* a grey that suits dark themes and light ones */

struct FillViewport
{
  FillPaintFunc paint;
  gpointer data;
  GeglRectangle extent;
  gint size[2]; /* of the picture. Arrays of two are by GtkOrientation. */
  GtkWidget *widget, *area;
  GtkAdjustment *scroll[2]; /* in screen pixels */
  GimpZoomModel *zoom;
  gdouble scale;
  gboolean fits, keeps_zoom, is_stale, is_held;

  /* What stays in place when zooming; negative for the middle. */
  gdouble anchor[2];
};

static gint
area_size (const FillViewport *view, gint axis)
{
  GtkAllocation allocation;

  gtk_widget_get_allocation (view->area, &allocation);
  return axis ? allocation.height : allocation.width;
}

static gint
scaled_size (const FillViewport *view, gint axis)
{
  return MAX (1, (gint) (view->size[axis] * view->scale));
}

/* Where the picture starts in the area. */
static gint
picture_start (const FillViewport *view, gint axis)
{
  return -(gint) floor (gtk_adjustment_get_value (view->scroll[axis]) + 0.5);
}

static gdouble
to_picture (const FillViewport *view, gint axis, gdouble position)
{
  return (position - picture_start (view, axis)) / view->scale;
}

SfPoint
fill_viewport_to_picture (const FillViewport *view, FillSpot spot)
{
  return (SfPoint){
    view->extent.x + (gint) floor (to_picture (view, 0, spot.x + 0.5)),
    view->extent.y + (gint) floor (to_picture (view, 1, spot.y + 0.5))
  };
}

FillSpot
fill_viewport_to_area (const FillViewport *view, SfPoint point)
{
  return (
      FillSpot){ picture_start (view, 0)
                     + floor ((point.x - view->extent.x + 0.5) * view->scale),
                 picture_start (view, 1)
                     + floor ((point.y - view->extent.y + 0.5) * view->scale) };
}

void
fill_viewport_repaint (FillViewport *view)
{
  view->is_stale = TRUE;
  gtk_widget_queue_draw (view->area);
}

void
fill_viewport_hold (FillViewport *view, gboolean is_held)
{
  view->is_held = is_held;
  gtk_widget_queue_draw (view->area);
}

/* Any part of the picture can come to the middle of the area. */
static void
scroll_to (FillViewport *view, gint axis, gdouble value)
{
  gdouble page = area_size (view, axis), lower = -page / 2,
          upper = scaled_size (view, axis) + page / 2;

  gtk_adjustment_configure (view->scroll[axis],
                            CLAMP (value, lower, upper - page), lower, upper,
                            page / 10, page / 2, page);
}

static void
on_scrolled (FillViewport *view)
{
  view->fits = FALSE;
  fill_viewport_repaint (view);
}

static void
on_zoomed (FillViewport *view)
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
  fill_viewport_repaint (view);
}

void
fill_viewport_fit (FillViewport *view)
{
  gdouble scale = MIN ((area_size (view, 0) - 2.0 * MARGIN) / view->size[0],
                       (area_size (view, 1) - 2.0 * MARGIN) / view->size[1]);

  /* Pixels that are large enough to be seen get one size. */
  gimp_zoom_model_zoom (
      view->zoom, GIMP_ZOOM_TO,
      CLAMP (scale > 2 ? floor (scale) : scale, MIN_SCALE, MAX_SCALE));
  for (gint axis = 0; axis < 2; axis++)
    scroll_to (view, axis,
               (scaled_size (view, axis) - area_size (view, axis)) / 2.0);
  view->fits = TRUE;
}

static void
on_allocated (FillViewport *view)
{
  if (view->fits)
    fill_viewport_fit (view);
  else
    fill_viewport_pan (view, 0, 0);
  fill_viewport_repaint (view);
}

static void
draw_picture (gpointer data, cairo_t *cairo)
{
  FillViewport *view = data;
  GimpPreviewArea *area = GIMP_PREVIEW_AREA (view->area);
  GeglRectangle whole = { 0, 0, area_size (view, 0), area_size (view, 1) };
  GeglRectangle picture = { picture_start (view, 0), picture_start (view, 1),
                            scaled_size (view, 0), scaled_size (view, 1) },
                shown;

  if (!view->is_stale || view->is_held)
    return;
  view->is_stale = FALSE;
  gimp_preview_area_fill (area, 0, 0, whole.width, whole.height, BACKDROP,
                          BACKDROP, BACKDROP);
  if (gegl_rectangle_intersect (&shown, &whole, &picture))
    {
      g_autofree guint8 *pixels =
          view->paint (view->data,
                       GEGL_RECTANGLE (shown.x - picture.x, shown.y - picture.y,
                                       shown.width, shown.height),
                       view->scale);

      gimp_preview_area_draw (area, shown.x, shown.y, shown.width, shown.height,
                              GIMP_RGBA_IMAGE, pixels, 4 * shown.width);
    }
}

void
fill_viewport_pan (FillViewport *view, gdouble x, gdouble y)
{
  scroll_to (view, 0, gtk_adjustment_get_value (view->scroll[0]) - x);
  scroll_to (view, 1, gtk_adjustment_get_value (view->scroll[1]) - y);
}

void
fill_viewport_zoom (FillViewport *view, GimpZoomType direction, FillSpot anchor)
{
  view->anchor[0] = anchor.x;
  view->anchor[1] = anchor.y;
  gimp_zoom_model_zoom (view->zoom, direction, 0);
}

void
fill_viewport_keep_zoom (FillViewport *view)
{
  view->keeps_zoom = TRUE;
}

void
fill_viewport_show (FillViewport *view, SfRect box)
{
  const gint sizes[2] = { box.width, box.height },
             starts[2] = { box.x - view->extent.x, box.y - view->extent.y };
  gdouble scale = SHOWN_SCALE;

  for (gint axis = 0; axis < 2; axis++)
    scale = MIN (scale, SHOWN_SHARE * area_size (view, axis) / sizes[axis]);
  fill_viewport_fit (view);
  if (scale <= view->scale)
    return;
  gimp_zoom_model_zoom (view->zoom, GIMP_ZOOM_TO, scale);
  for (gint axis = 0; axis < 2; axis++)
    scroll_to (view, axis,
               (starts[axis] + sizes[axis] / 2.0) * scale
                   - area_size (view, axis) / 2.0);
}

static GtkWidget *
make_area (FillViewport *view)
{
  GtkWidget *area = gimp_preview_area_new ();

  g_object_set (area, "check-size", gimp_check_size (), "check-type",
                gimp_check_type (), NULL);
  gimp_preview_area_set_max_size (GIMP_PREVIEW_AREA (area), -1, -1);
  gtk_widget_set_size_request (area, MIN_WIDTH, MIN_HEIGHT);
  gimp_preview_area_set_color_config (GIMP_PREVIEW_AREA (area),
                                      fill_display_get_config ());
  fill_toolkit_on_draw (area, FALSE, draw_picture, view);
  g_signal_connect_data (area, "size-allocate", G_CALLBACK (on_allocated), view,
                         NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return area;
}

static GtkWidget *
make_zoom_bar (FillViewport *view, const gchar *help)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4),
            *fit = gtk_button_new ();
  GtkWidget *percentage =
      gimp_prop_label_new (G_OBJECT (view->zoom), "percentage");
  g_autofree gchar *lines = g_strjoin (
      "\n", help, _ ("Ctrl: pick a colour. Space: pan. Wheel: zoom."), NULL);
  GtkWidget *hint = gtk_label_new (lines);

  gtk_container_add (GTK_CONTAINER (fit),
                     gtk_image_new_from_icon_name (GIMP_ICON_ZOOM_FIT_BEST,
                                                   GTK_ICON_SIZE_MENU));
  gimp_help_set_help_data (fit, _ ("Show the whole picture"), NULL);
  g_signal_connect_swapped (fit, "clicked", G_CALLBACK (fill_viewport_fit),
                            view);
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
add_scrollbar (FillViewport *view, GtkOrientation axis, GtkWidget *scrolled)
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
  FillViewport *view = data;

  g_object_unref (view->zoom);
  g_free (view);
}

FillViewport *
fill_viewport_new (FillPaintFunc paint, gpointer data, const gchar *help)
{
  FillViewport *view = g_new (FillViewport, 1);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  *view = (FillViewport){
    .paint = paint,
    .data = data,
    .size = { 1, 1 },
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
                                G_CALLBACK (on_scrolled), view);
    }

  view->area = make_area (view);
  gtk_box_pack_start (
      GTK_BOX (box),
      add_scrollbar (
          view, GTK_ORIENTATION_HORIZONTAL,
          add_scrollbar (view, GTK_ORIENTATION_VERTICAL, view->area)),
      TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), make_zoom_bar (view, help), FALSE, FALSE,
                      0);
  return view;
}

GtkWidget *
fill_viewport_get_widget (FillViewport *view)
{
  return view->widget;
}

GtkWidget *
fill_viewport_get_area (FillViewport *view)
{
  return view->area;
}

void
fill_viewport_set_extent (FillViewport *view, const GeglRectangle *extent)
{
  view->fits |=
      !view->keeps_zoom && !gegl_rectangle_equal (extent, &view->extent);
  view->keeps_zoom = FALSE;
  view->extent = *extent;
  view->size[0] = extent->width;
  view->size[1] = extent->height;
  on_allocated (view);
}

const GeglRectangle *
fill_viewport_get_extent (const FillViewport *view)
{
  return &view->extent;
}
