#include "patches.h"

#include <gegl-buffer-backend.h>

#include "base/grid.h"

/* Waking another thread takes about as long as painting this many tiles. */
#define THREAD_COST_IN_TILES 16.0
/* Tiles are fetched so many at a time. One by one, threads would spend longer
 * passing the buffer's lock between them than drawing. */
#define BATCH 32

typedef struct
{
  GeglBuffer *output;
  const SpanfillResult *result;
  GeglRectangle area; /* whole tiles of the output */
  gint tile_width, tile_height, shift_x, shift_y;
  gsize pixel_size;
  gboolean is_blank;
  GeglTile *solid;
  SpanfillPatchFunc func;
  gconstpointer data;
} Canvas;

static SfRect
to_core (const Canvas *canvas, const GeglRectangle *rect)
{
  return (SfRect){ rect->x - canvas->result->picture.x,
                   rect->y - canvas->result->picture.y, rect->width,
                   rect->height };
}

static SfTileKind
survey (const Canvas *canvas, const GeglRectangle *rect)
{
  const SfFill *fill = canvas->result->fill;
  SfRect tiles = sf_rect_to_tiles (to_core (canvas, rect));
  SfTileKind first = sf_fill_get_tile_kind (fill, tiles.x, tiles.y);

  SF_FOREACH_CELL (cell, tiles)
    if (sf_fill_get_tile_kind (fill, cell.x, cell.y) != first)
      return SF_TILE_SOFT;
  return first;
}

static GeglRectangle
part_to_draw (const Canvas *canvas, gint x, gint y)
{
  GeglRectangle rect = { x, y, canvas->tile_width, canvas->tile_height };

  gegl_rectangle_intersect (&rect, &rect,
                            gegl_buffer_get_extent (canvas->output));
  return rect;
}

/* `pixels` are those of the output's tile that begins at x, y. */
static void
draw_patches (const Canvas *canvas, gint x, gint y, guint8 *pixels)
{
  const SpanfillResult *result = canvas->result;
  GeglRectangle rect = part_to_draw (canvas, x, y);
  gsize size = canvas->pixel_size, stride = canvas->tile_width * size;
  SfRect whole = to_core (canvas, &rect), tiles = sf_rect_to_tiles (whole);

  if (canvas->is_blank)
    memset (pixels, 0, stride * canvas->tile_height);
  SF_FOREACH_CELL (cell, tiles)
    {
      SpanfillPatch patch = {
        .fill = result->fill,
        .rect = sf_rect_intersect (
            whole,
            (SfRect){ cell.x * SF_TILE, cell.y * SF_TILE, SF_TILE, SF_TILE }),
        .origin = { result->picture.x, result->picture.y },
        .kind = sf_fill_get_tile_kind (result->fill, cell.x, cell.y),
        .bits = sf_fill_get_tile_bits (result->fill, cell.x, cell.y),
        .stride = stride,
      };

      patch.pixels = pixels + (patch.origin.y + patch.rect.y - y) * stride
                     + (patch.origin.x + patch.rect.x - x) * size;
      if (patch.kind != SF_TILE_EMPTY)
        canvas->func (&patch, canvas->data);
    }
}

/* NULL if there is nothing left to draw in it. */
static GeglTile *
fetch_tile (const Canvas *canvas, gint x, gint y)
{
  GeglTileHandler *tiles = (GeglTileHandler *) canvas->output;
  GeglRectangle rect = part_to_draw (canvas, x, y);
  SfTileKind kind = survey (canvas, &rect);
  gint column = (x + canvas->shift_x) / canvas->tile_width,
       row = (y + canvas->shift_y) / canvas->tile_height;

  if (kind == SF_TILE_FULL && canvas->solid)
    gegl_tile_unref (
        gegl_tile_handler_dup_tile (tiles, canvas->solid, column, row, 0));
  else if (kind != SF_TILE_EMPTY)
    return gegl_tile_handler_get_tile (tiles, column, row, 0,
                                       !canvas->is_blank);
  return NULL;
}

static void
draw_batch (const Canvas *canvas, gint x, gint y, gint count)
{
  GeglTile *tiles[BATCH];

  gegl_tile_handler_lock ((GeglTileHandler *) canvas->output);
  for (gint i = 0; i < count; i++)
    tiles[i] = fetch_tile (canvas, x + i * canvas->tile_width, y);
  gegl_tile_handler_unlock ((GeglTileHandler *) canvas->output);
  for (gint i = 0; i < count; i++)
    if (tiles[i])
      {
        gegl_tile_lock (tiles[i]);
        draw_patches (canvas, x + i * canvas->tile_width, y,
                      gegl_tile_get_data (tiles[i]));
        gegl_tile_unlock (tiles[i]);
        gegl_tile_unref (tiles[i]);
      }
}

static void
draw_rows (gsize first, gsize count, gpointer data)
{
  const Canvas *canvas = data;
  const GeglRectangle *area = &canvas->area;
  gint columns = area->width / canvas->tile_width;

  for (gint row = (gint) first; row < (gint) (first + count); row++)
    for (gint column = 0; column < columns; column += BATCH)
      draw_batch (canvas, area->x + column * canvas->tile_width,
                  area->y + row * canvas->tile_height,
                  MIN (BATCH, columns - column));
}

static GeglTile *
new_solid_tile (const Canvas *canvas, gconstpointer pixel)
{
  gint count = canvas->tile_width * canvas->tile_height,
       size = (gint) canvas->pixel_size;
  GeglTile *tile = gegl_tile_new (count * size);

  gegl_memset_pattern (gegl_tile_get_data (tile), pixel, size, count);
  return tile;
}

void
spanfill_patches_draw (GeglBuffer *output, gboolean is_blank,
                       const SpanfillResult *result, gconstpointer solid,
                       SpanfillPatchFunc func, gconstpointer data)
{
  Canvas canvas = {
    .output = output,
    .result = result,
    .pixel_size =
        babl_format_get_bytes_per_pixel (gegl_buffer_get_format (output)),
    .is_blank = is_blank,
    .func = func,
    .data = data,
  };
  GeglRectangle box = spanfill_result_get_box (result);

  if (!gegl_rectangle_intersect (&box, &box, gegl_buffer_get_extent (output)))
    return;
  gegl_rectangle_align_to_buffer (&canvas.area, &box, output,
                                  GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  g_object_get (output, "tile-width", &canvas.tile_width, "tile-height",
                &canvas.tile_height, "shift-x", &canvas.shift_x, "shift-y",
                &canvas.shift_y, NULL);
  canvas.solid = solid ? new_solid_tile (&canvas, solid) : NULL;
  gegl_parallel_distribute_range (canvas.area.height / canvas.tile_height,
                                  THREAD_COST_IN_TILES * canvas.tile_width
                                      / canvas.area.width,
                                  draw_rows, &canvas);
  g_clear_pointer (&canvas.solid, gegl_tile_unref);
}
