#include "paint.h"

#include "graph.h"
#include "host/errors.h"
#include "image/checks.h"
#include "image/items.h"
#include "image/merge.h"

/* Changes that are this many rows apart are merged one by one, so that the undo
 * step does not hold all that lies between them. */
#define FAR_APART 256

/* A tile is touched only if it has a run. That of a blank buffer need not be
 * fetched first. `corner` is in the buffer's coordinates. */
static void
draw_tile (GeglBuffer *buffer, gboolean is_blank, const GeglRectangle *tile,
           SfPoint corner, const FillRuns *labels, FillColors *colors)
{
  gsize size =
      babl_format_get_bytes_per_pixel (gegl_buffer_get_format (buffer));
  gint left = tile->x - corner.x, top = tile->y - corner.y;
  g_autofree guint8 *pixels = NULL;

  for (gint y = 0; y < tile->height; y++)
    for (guint i = fill_runs_find (labels, (SfPoint){ left, top + y });
         i < labels->len && FILL_RUN (labels, i)->y == top + y
         && FILL_RUN (labels, i)->x < left + tile->width;
         i++)
      {
        gint x = MAX (FILL_RUN (labels, i)->x - left, 0),
             end = MIN (FILL_RUN (labels, i)->end - left, tile->width);

        if (!pixels
            && (pixels = g_malloc0_n ((gsize) tile->width * tile->height, size))
            && !is_blank)
          gegl_buffer_get (buffer, tile, 1, NULL, pixels, GEGL_AUTO_ROWSTRIDE,
                           GEGL_ABYSS_NONE);
        gegl_memset_pattern (
            pixels + ((gsize) y * tile->width + x) * size,
            fill_colors_get_pixel (colors, FILL_RUN (labels, i)->color),
            (gint) size, end - x);
      }
  if (pixels)
    gegl_buffer_set (buffer, tile, 0, NULL, pixels, GEGL_AUTO_ROWSTRIDE);
}

static void
draw (GeglBuffer *buffer, gboolean is_blank, SfPoint corner,
      const FillRuns *labels, FillColors *colors)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  gint width = (gint) gimp_tile_width (), height = (gint) gimp_tile_height ();
  guint next = 0;
  GeglRectangle tile;

  for (gint y = extent->y; y < extent->y + extent->height; y += height)
    {
      SfRect box = fill_runs_take_box (labels, &next, y + height - corner.y);

      for (gint x = MAX (box.x + corner.x, 0) / width * width;
           box.width && x < box.x + box.width + corner.x; x += width)
        if (gegl_rectangle_intersect (
                &tile, GEGL_RECTANGLE (x, y, width, height), extent))
          draw_tile (buffer, is_blank, &tile, corner, labels, colors);
      gegl_buffer_flush (buffer);
    }
}

static SfPoint
within_layer (FillItem layer, SfPoint corner)
{
  GeglRectangle bounds = fill_layer_get_bounds (layer);

  return (SfPoint){ corner.x - bounds.x, corner.y - bounds.y };
}

FillItem
fill_paint_new_layer (FillImage image, const gchar *name,
                      const GeglRectangle *bounds, SfPoint corner,
                      const FillRuns *labels, FillColors *colors)
{
  FillItem layer =
      fill_layer_new (image, name, bounds->width, bounds->height, TRUE);

  gimp_layer_set_offsets (layer, bounds->x, bounds->y);

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);

  draw (buffer, TRUE, within_layer (layer, corner), labels, colors);
  return layer;
}

void
fill_paint_directly (FillItem layer, SfPoint corner, const FillRuns *labels,
                     FillColors *colors)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);

  draw (buffer, FALSE, within_layer (layer, corner), labels, colors);
}

/* The bounds that the layer needs, for all but transparency to be in it. */
static GeglRectangle
find_bounds (FillItem layer, SfPoint corner, const FillRuns *labels)
{
  GeglRectangle bounds = fill_layer_get_bounds (layer);

  FILL_FOREACH_RUN (run, labels)
    if (run->color)
      gegl_rectangle_bounding_box (&bounds, &bounds,
                                   GEGL_RECTANGLE (corner.x + run->x,
                                                   corner.y + run->y,
                                                   run->end - run->x, 1));
  return bounds;
}

gboolean
fill_paint_check (FillItem layer, SfPoint corner, const FillRuns *labels,
                  GError **error)
{
  GeglRectangle now = fill_layer_get_bounds (layer),
                needed = find_bounds (layer, corner, labels);

  return fill_check_unlocked (layer, error)
         && (gegl_rectangle_equal (&now, &needed)
             || fill_check_movable (layer, error));
}

/* GIMP makes the new part of the mask black, which would hide the new paint. */
static void
grow (FillItem layer, const GeglRectangle *old, const GeglRectangle *new)
{
  GeglRectangle kept = { old->x - new->x, old->y - new->y, old->width,
                         old->height },
                added[4];

  gimp_layer_resize (layer, new->width, new->height, kept.x, kept.y);
  if (gimp_layer_get_mask (layer) == FILL_NONE)
    return;

  g_autoptr (GeglBuffer) mask =
      gimp_drawable_get_buffer (gimp_layer_get_mask (layer));
  g_autoptr (GObject) white = G_OBJECT (gegl_color_new ("white"));

  for (gint i = gegl_rectangle_subtract (added, gegl_buffer_get_extent (mask),
                                         &kept);
       i-- > 0;)
    gegl_buffer_set_color (mask, &added[i], GEGL_COLOR (white));
  gegl_buffer_flush (mask);
}

static gboolean
needs_alpha (const FillRuns *labels)
{
  FILL_FOREACH_RUN (run, labels)
    if ((run->color & 255) != 255)
      return TRUE;
  return FALSE;
}

/* The box of the changes from `*next` on that are near one another. A selection
 * is merged whole, so then all are. */
static GeglRectangle
take_cluster (const FillScene *scene, SfPoint corner, const FillRuns *labels,
              guint *next)
{
  gint reach = fill_scene_has_selection (scene) ? SF_MAX_PAGE_SIDE : FAR_APART;
  SfRect box =
      fill_runs_take_box (labels, next, FILL_RUN (labels, *next)->y + 1);

  for (SfRect more = box; more.width; box = sf_rect_union (box, more))
    more = fill_runs_take_box (labels, next, box.y + box.height + reach);
  return (GeglRectangle){ corner.x + box.x, corner.y + box.y, box.width,
                          box.height };
}

static gboolean
merge_clusters (const FillScene *scene, SfPoint corner, const FillRuns *labels,
                FillColors *colors, GError **error)
{
  for (guint next = 0; next < labels->len;)
    {
      GeglRectangle box = take_cluster (scene, corner, labels, &next), area;

      if (!fill_merge_get_area (scene, &box, &area))
        continue;

      g_autoptr (GeglBuffer) pixels = fill_copy_pixels (scene->drawable, &area);
      g_autoptr (GeglNode) source = fill_graph_new_source (pixels);

      draw (pixels, FALSE, corner, labels, colors);
      if (!fill_merge (scene, source, &box, FALSE, error))
        return FALSE;
    }
  return TRUE;
}

/* Alpha is locked for the sake of the user's shading, not against the flats. */
gboolean
fill_paint_layer (FillItem layer, SfPoint corner, const FillRuns *labels,
                  FillColors *colors, GError **error)
{
  GeglRectangle old = fill_layer_get_bounds (layer),
                new = find_bounds (layer, corner, labels);
  gboolean grows = !gegl_rectangle_equal (&old, &new),
           is_locked = gimp_layer_get_lock_alpha (layer);
  g_auto (FillScene) scene = { 0 };

  if (!gimp_drawable_has_alpha (layer) && (grows || needs_alpha (labels)))
    gimp_layer_add_alpha (layer);
  if (grows)
    grow (layer, &old, &new);
  if (is_locked)
    gimp_layer_set_lock_alpha (layer, FALSE);

  gboolean done = fill_scene_init (&scene, gimp_item_get_image (layer), layer,
                                   FILL_NONE, error)
                  && merge_clusters (&scene, within_layer (layer, corner),
                                     labels, colors, error);

  if (is_locked)
    gimp_layer_set_lock_alpha (layer, TRUE);
  return done;
}
