#include "gestures.h"

#include "dialog/colors.h"
#include "dialog/copy.h"
#include "dialog/marks.h"
#include "image/pixels.h"
#include "seeds.h"
#include "text/hints.h"

/* A drag takes at least this much for the grain of the paper. */
#define MIN_TOLERANCE 15
/* It may pass a closed gap without crossing ink, so every so many of its points
 * are seeds too. */
#define SEED_INTERVAL 8

static guint8 *
get_pixel (GeglBuffer *buffer, SfPoint point)
{
  return fill_copy_get_colors (buffer, GEGL_RECTANGLE (point.x, point.y, 1, 1),
                               1);
}

static void
pick (const FillGestures *gestures, SfPoint point)
{
  g_autofree guint8 *pixel = get_pixel (gestures->frame->before, point),
                    *above = get_pixel (gestures->frame->layers, point);

  if (above)
    fill_pixel_lay_over (pixel, above, 1);
  if (pixel[3])
    fill_rgb_set (gestures->options, "color", fill_rgb_from_bytes (pixel));
}

/* Returns whether there was one to remove. */
static gboolean
remove_touched (const FillGestures *gestures, GArray *points,
                const GArray *path)
{
  guint count = points->len;

  for (guint i = count; i-- > 0;)
    if (fill_mark_is_touched (gestures->view,
                              &g_array_index (points, SfPoint, i), 1, path))
      g_array_remove_index (points, i);
  return points->len < count;
}

static void
end_stretch (GArray *stretch, GArray *seeds)
{
  if (stretch->len)
    g_array_append_val (seeds,
                        g_array_index (stretch, SfPoint, stretch->len / 2));
  g_array_set_size (stretch, 0);
}

/* One seed for each stretch that looks like the start, and so none on the lines
 * between. */
static void
sow (const FillGestures *gestures, const GArray *path, GArray *seeds)
{
  GeglBuffer *lines = fill_frame_get_lines (gestures->frame);
  const SfPoint *points = (const SfPoint *) path->data;
  g_autofree guint8 *paper = get_pixel (lines, points[0]);
  g_autoptr (GArray) stretch = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  gdouble tolerance =
      MAX (gestures->options->settings.threshold, MIN_TOLERANCE);

  for (guint i = 0; i < path->len; i++)
    {
      SfPoint from = points[i - (i > 0)], to = points[i];
      gint steps = MAX (1, MAX (ABS (to.x - from.x), ABS (to.y - from.y)));

      for (gint step = 1; step <= steps; step++)
        {
          SfPoint point = { from.x + (to.x - from.x) * step / steps,
                            from.y + (to.y - from.y) * step / steps };
          g_autofree guint8 *pixel = get_pixel (lines, point);

          if (fill_pixel_difference (pixel, paper) <= tolerance)
            g_array_append_val (stretch, point);
          else
            end_stretch (stretch, seeds);
        }
      if ((i + 1) % SEED_INTERVAL == 0)
        end_stretch (stretch, seeds);
    }
  end_stretch (stretch, seeds);
}

static void
edit_seeds (const FillGestures *gestures, FillGesture gesture,
            const GArray *path)
{
  g_autoptr (GArray) seeds = fill_seeds_get (gestures->options);
  gboolean toggles = gesture == FILL_GESTURE_ADD && path->len == 1;

  if (gesture == FILL_GESTURE_PLAIN)
    g_array_set_size (seeds, 0);
  if (gesture == FILL_GESTURE_REMOVE)
    remove_touched (gestures, seeds, path);
  else if (!toggles || !remove_touched (gestures, seeds, path))
    sow (gestures, path, seeds);
  g_array_set_size (seeds, MIN (seeds->len, SF_MAX_SEEDS));
  if (seeds->len)
    fill_seeds_set (gestures->options, seeds);
}

static void
edit_keep_out (const FillGestures *gestures, FillGesture gesture,
               const GArray *path)
{
  g_autoptr (GArray) points =
      sf_points_parse ("keep-out", gestures->options->settings.keep_out, NULL);

  if (!remove_touched (gestures, points, path)
      && gesture != FILL_GESTURE_REMOVE)
    g_array_append_val (points, g_array_index (path, SfPoint, 0));
  fill_points_set (gestures->options, "keep-out", points);
}

void
fill_gestures_act (const FillGestures *gestures, FillGesture gesture,
                   const GArray *path, const GArray *loop)
{
  FillOptions *options = gestures->options;

  if (gesture == FILL_GESTURE_PICK)
    pick (gestures, g_array_index (path, SfPoint, path->len - 1));
  else if (gesture == FILL_GESTURE_REMOVE)
    {
      edit_seeds (gestures, gesture, path);
      edit_keep_out (gestures, gesture, path);
    }
  else if (gestures->tool == FILL_TOOL_KEEP_OUT)
    edit_keep_out (gestures, gesture, path);
  else if (gestures->tool == FILL_TOOL_LASSO && loop)
    fill_points_set (options, "enclose", loop);
  else
    {
      g_object_set (options, "enclose", "", NULL);
      edit_seeds (gestures, gesture, path);
    }
}

static FillHintList *
get_walls (const FillGestures *gestures)
{
  FillHintList *walls = fill_hint_list_new ();

  fill_hint_list_read_walls (walls, gestures->options->settings.walls,
                             FILL_HINT_NEW, NULL);
  return walls;
}

gboolean
fill_gestures_edit_walls (const FillGestures *gestures, FillGesture gesture,
                          const GArray *path)
{
  g_autoptr (FillHintList) walls = get_walls (gestures);
  guint count = walls->len;
  gboolean draws =
      gestures->tool == FILL_TOOL_WALL
      && (gesture == FILL_GESTURE_PLAIN || gesture == FILL_GESTURE_ADD);

  if (draws && path->len > 1)
    fill_hint_list_add (walls,
                        (FillHint){ { (SfPoint *) path->data, path->len },
                                    FILL_HINT_NEW,
                                    .is_wall = TRUE });
  for (guint i = count; gesture == FILL_GESTURE_REMOVE && i-- > 0;)
    {
      const SfHint *wall = &g_array_index (walls, FillHint, i).shape;

      if (fill_mark_is_touched (gestures->view, wall->points, wall->n_points,
                                path))
        g_array_remove_index (walls, i);
    }

  g_autofree gchar *text = fill_hint_list_write_walls (walls);

  if (walls->len != count)
    g_object_set (gestures->options, "walls", text, NULL);
  return draws || walls->len != count;
}

void
fill_gestures_draw_walls (const FillGestures *gestures, cairo_t *cairo)
{
  g_autoptr (FillHintList) walls = get_walls (gestures);

  for (FillHint *wall = NULL; fill_hint_next (walls, &wall);)
    fill_mark_draw_wall (cairo, gestures->view, &wall->shape);
}

void
fill_gestures_draw (const FillGestures *gestures, cairo_t *cairo)
{
  const SpanfillSettings *settings = &gestures->options->settings;
  const FillViewport *view = gestures->view;
  g_autoptr (GArray) seeds = fill_seeds_get (gestures->options);
  g_autoptr (GArray) loop =
      sf_points_parse ("enclose", settings->enclose, NULL);
  g_autoptr (GArray) dry =
      sf_points_parse ("keep-out", settings->keep_out, NULL);
  gsize n_cuts = 0;
  const SfCut *cuts = gestures->frame->fill
                          ? sf_fill_get_cuts (gestures->frame->fill, &n_cuts)
                          : NULL;

  for (guint i = 0; i < seeds->len && !loop->len; i++)
    fill_mark_draw (cairo, view, &g_array_index (seeds, SfPoint, i), 1,
                    SF_NO_RGB);
  if (loop->len)
    fill_mark_draw_loop (cairo, view, (SfPoint *) loop->data, loop->len);
  for (guint i = 0; i < dry->len; i++)
    fill_mark_draw_cross (
        cairo, fill_viewport_to_area (view, g_array_index (dry, SfPoint, i)));
  for (gsize i = 0; i < n_cuts; i++)
    fill_mark_draw (cairo, view, (SfPoint[]){ cuts[i].from, cuts[i].to }, 2,
                    FILL_WALL_RGB);
}
