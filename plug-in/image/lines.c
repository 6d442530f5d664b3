#include "lines.h"

#include "items.h"
#include "pixels.h"
#include "read.h"

/* Each layer is judged by a grid of squares, so that few tiles travel. */
#define GRID 12
#define SIDE 64
/* A sharp edge changes a channel by so much, within so many pixels. */
#define STEP 48
#define REACH 3

#define FORMAT "R'G'B'A u8"

gboolean
fill_layer_is_empty (FillItem layer)
{
  if (!gimp_item_is_layer (layer) || !gimp_drawable_has_alpha (layer))
    return FALSE;

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  gint width = gegl_buffer_get_width (buffer),
       height = gegl_buffer_get_height (buffer);

  for (gint y = 0; y < height; y += SIDE)
    {
      GeglRectangle strip = { 0, y, width, MIN (SIDE, height - y) };
      g_autofree guint8 *pixels =
          fill_read_pixels (buffer, &strip, 1, FORMAT, GEGL_ABYSS_NONE);

      for (gsize i = 0; i < (gsize) width * strip.height; i++)
        if (pixels[4 * i + 3])
          return FALSE;
    }
  return TRUE;
}

static guint
count_edges_in (GeglBuffer *buffer, gint left, gint top)
{
  g_autofree guint8 *bytes =
      fill_read_pixels (buffer, GEGL_RECTANGLE (left, top, SIDE, SIDE), 1,
                        FORMAT, GEGL_ABYSS_CLAMP);
  guint8 (*pixels)[SIDE][4] = (gpointer) bytes;
  guint count = 0;

  for (gint y = REACH; y < SIDE; y++)
    for (gint x = REACH; x < SIDE; x++)
      count +=
          fill_pixel_difference (pixels[y][x], pixels[y][x - REACH]) > STEP
          || fill_pixel_difference (pixels[y][x], pixels[y - REACH][x]) > STEP;
  return count;
}

static guint
count_edges (const FillScene *scene, FillItem layer)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  gint width = scene->extent.width, height = scene->extent.height, left, top;
  gint across = MAX (width / GRID, SIDE), down = MAX (height / GRID, SIDE);
  guint count = 0;

  gimp_drawable_get_offsets (layer, &left, &top);
  for (gint y = (down - SIDE) / 2; y < height; y += down)
    for (gint x = (across - SIDE) / 2; x < width; x += across)
      count += count_edges_in (buffer, scene->offset_x + x - left,
                               scene->offset_y + y - top);
  return count;
}

static gboolean
shows (FillItem layer)
{
  return layer == FILL_NONE
         || (gimp_item_get_visible (layer)
             && shows (gimp_item_get_parent (layer)));
}

FillItem
fill_guess_lines (const FillScene *scene)
{
  g_autoptr (GArray) layers = fill_list_layers (scene->image, FILL_NONE);
  FillItem best = FILL_NONE;
  guint most = 0;

  for (guint i = 0; i < layers->len; i++)
    {
      FillItem layer = FILL_ITEM_AT (layers, i);
      guint edges = shows (layer) && !gimp_item_is_group (layer)
                            && !gimp_layer_is_floating_sel (layer)
                        ? count_edges (scene, layer)
                        : 0;

      if (edges > most)
        {
          most = edges;
          best = layer;
        }
    }
  return best;
}
