#include "marks.h"

#include <math.h>

#include "colors.h"
#include "display.h"

#define REACH (FILL_MARK_RADIUS + 2)
#define DASH 4

static void
stroke (cairo_t *cairo, guint32 rgb, gdouble width)
{
  guint8 rgba[4];

  fill_rgb_to_bytes (rgb, rgba);
  cairo_set_source_rgb (cairo, rgba[0] / 255.0, rgba[1] / 255.0,
                        rgba[2] / 255.0);
  cairo_set_line_width (cairo, width);
  cairo_stroke_preserve (cairo);
}

void
fill_mark_draw (cairo_t *cairo, const FillViewport *view, const SfPoint *points,
                gsize count, guint32 rgb)
{
  gdouble width = count > 1 ? 7 : 2 * FILL_MARK_RADIUS + 1;

  cairo_set_line_cap (cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
  /* The first point comes twice, so that a dot has a segment. */
  for (gsize i = 0; i <= count; i++)
    {
      FillSpot spot = fill_viewport_to_area (view, points[i - (i > 0)]);

      cairo_line_to (cairo, spot.x + 0.5, spot.y + 0.5);
    }
  stroke (cairo, 0xffffff, width);
  stroke (cairo, 0, width - 2);
  stroke (cairo, fill_display_convert (rgb), width - 4);
  if (rgb == SF_NO_RGB)
    stroke (cairo, 0, count > 1 ? 1 : 3);
  cairo_new_path (cairo);
}

static void
trace (cairo_t *cairo, const FillViewport *view, const SfPoint *points,
       gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      FillSpot spot = fill_viewport_to_area (view, points[i]);

      cairo_line_to (cairo, spot.x + 0.5, spot.y + 0.5);
    }
}

static void
stroke_thinly (cairo_t *cairo, guint32 rgb)
{
  cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
  stroke (cairo, 0xffffff, 3);
  stroke (cairo, rgb, 1);
  cairo_new_path (cairo);
}

void
fill_mark_draw_loop (cairo_t *cairo, const FillViewport *view,
                     const SfPoint *points, gsize count)
{
  trace (cairo, view, points, count);
  cairo_close_path (cairo);
  stroke_thinly (cairo, 0);
}

void
fill_mark_draw_wall (cairo_t *cairo, const FillViewport *view,
                     const SfHint *wall)
{
  trace (cairo, view, wall->points, wall->n_points);
  stroke_thinly (cairo, FILL_WALL_RGB);
}

void
fill_mark_draw_box (cairo_t *cairo, const FillViewport *view, SfRect box,
                    gint margin)
{
  FillSpot first = fill_viewport_to_area (view, (SfPoint){ box.x, box.y }),
           last = fill_viewport_to_area (
               view,
               (SfPoint){ box.x + box.width - 1, box.y + box.height - 1 });

  cairo_rectangle (cairo, first.x + 0.5 - margin, first.y + 0.5 - margin,
                   last.x - first.x + 2 * margin,
                   last.y - first.y + 2 * margin);
  stroke_thinly (cairo, 0);
}

gboolean
fill_loop_encloses (const SfPoint *points, gsize count, SfPoint point)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A1, 0, 0);
  cairo_t *cairo = cairo_create (surface);

  for (gsize i = 0; i < count; i++)
    cairo_line_to (cairo, points[i].x, points[i].y);

  gboolean encloses = cairo_in_fill (cairo, point.x, point.y);

  cairo_destroy (cairo);
  cairo_surface_destroy (surface);
  return encloses;
}

void
fill_mark_draw_cross (cairo_t *cairo, FillSpot spot)
{
  for (gint slope = -1; slope <= 1; slope += 2)
    {
      cairo_move_to (cairo, spot.x + 0.5 - FILL_MARK_RADIUS,
                     spot.y + 0.5 - slope * FILL_MARK_RADIUS);
      cairo_rel_line_to (cairo, 2 * FILL_MARK_RADIUS,
                         2 * slope * FILL_MARK_RADIUS);
    }
  stroke (cairo, 0xffffff, 4);
  stroke (cairo, 0, 2);
  cairo_new_path (cairo);
}

static gdouble
distance_to_segment (FillSpot spot, FillSpot from, FillSpot to)
{
  gdouble x = to.x - from.x, y = to.y - from.y;
  gdouble along =
      ((spot.x - from.x) * x + (spot.y - from.y) * y) / MAX (x * x + y * y, 1);

  along = CLAMP (along, 0, 1);
  return hypot (from.x + along * x - spot.x, from.y + along * y - spot.y);
}

gboolean
fill_mark_is_touched (const FillViewport *view, const SfPoint *points,
                      gsize count, const GArray *path)
{
  for (guint step = 0; step < path->len; step++)
    for (gsize i = 0; i < count; i++)
      if (distance_to_segment (
              fill_viewport_to_area (view, g_array_index (path, SfPoint, step)),
              fill_viewport_to_area (view, points[i - (i > 0)]),
              fill_viewport_to_area (view, points[i]))
          < REACH)
        return TRUE;
  return FALSE;
}

void
fill_mark_outline (guint8 *pixels, const guint8 *coverage,
                   const GeglRectangle *rect)
{
  for (gint y = 0; y + 1 < rect->height; y++)
    for (gint x = 0; x + 1 < rect->width; x++)
      {
        gsize i = (gsize) y * rect->width + x;

        if (((coverage[i] ^ coverage[i + 1])
             | (coverage[i] ^ coverage[i + rect->width]))
            & 128)
          fill_rgb_to_bytes ((rect->x + x + rect->y + y) / DASH % 2 ? 0xffffff
                                                                    : 0,
                             pixels + 4 * i);
      }
}
