#include "lines.h"

#include "items.h"

/* Each layer is judged by a grid of squares, so that few tiles travel. */
#define GRID 12
#define SIDE 64
/* A sharp edge changes a channel by so much, within so many pixels. */
#define STEP 48
#define REACH 3

#define FORMAT babl_format ("R'aG'aB'aA u8")

gboolean
fill_layer_is_empty (FillItem layer)
{
  if (!gimp_item_is_layer (layer) || !gimp_drawable_has_alpha (layer))
    return FALSE;

  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layer);
  GeglBufferIterator *tiles =
      gegl_buffer_iterator_new (buffer, NULL, 0, babl_format ("R'G'B'A u8"),
                                GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (tiles))
    for (gint i = 0; i < tiles->length; i++)
      if (((const guint8 *) tiles->items[0].data)[4 * i + 3])
        {
          gegl_buffer_iterator_stop (tiles);
          return FALSE;
        }
  return TRUE;
}

static guint
count_edges_in (GeglBuffer *buffer, gint left, gint top)
{
  guint8 pixels[SIDE][SIDE][4];
  guint count = 0;

  gegl_buffer_get (buffer, GEGL_RECTANGLE (left, top, SIDE, SIDE), 1, FORMAT,
                   pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  for (gint y = REACH; y < SIDE; y++)
    for (gint x = REACH; x < SIDE; x++)
      {
        gint most = 0;

        for (gint i = 0; i < 4; i++)
          most =
              MAX (most, MAX (ABS (pixels[y][x][i] - pixels[y][x - REACH][i]),
                              ABS (pixels[y][x][i] - pixels[y - REACH][x][i])));
        count += most > STEP;
      }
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
