/* The calling thread fetches, allocates and stores the tiles, and the other
 * threads only draw. They would otherwise wait for the buffer's lock, and spin
 * while GEGL's allocator prepares a block. Memory from their own heaps is also
 * seldom used again, and fresh pages cost more than the drawing. */
#include "patches.h"

#include <gegl-buffer-backend.h>

#include "base/grid.h"

/* Waking another thread takes about as long as painting this many tiles. */
#define THREAD_COST_IN_TILES 16.0
/* So many tiles are held at a time, beyond the reach of GEGL's swap. */
#define BATCH 512

typedef struct
{
  SfPoint corner;
  GeglTile *old; /* NULL in a blank output */
  GeglTile *drawn;
} Tile;

typedef struct
{
  GeglBuffer *output;
  const SpanfillResult *result;
  gint tile_width, tile_height, shift_x, shift_y;
  gint pixel_size, tile_size;
  gboolean is_blank;
  GeglTile *solid;
  SpanfillPatchFunc func;
  gconstpointer data;
  Tile batch[BATCH];
  gint n_batched;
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

static void
draw_tiles (gsize first, gsize count, gpointer data)
{
  const Canvas *canvas = data;

  for (const Tile *tile = canvas->batch + first; count--; tile++)
    {
      guint8 *pixels = gegl_tile_get_data (tile->drawn);

      if (tile->old)
        memcpy (pixels, gegl_tile_get_data (tile->old), canvas->tile_size);
      else
        memset (pixels, 0, canvas->tile_size);
      draw_patches (canvas, tile->corner.x, tile->corner.y, pixels);
    }
}

/* The column and row by which GEGL knows a tile. */
static SfPoint
index_of (const Canvas *canvas, SfPoint corner)
{
  return (SfPoint){ (corner.x + canvas->shift_x) / canvas->tile_width,
                    (corner.y + canvas->shift_y) / canvas->tile_height };
}

static void
store (const Canvas *canvas, SfPoint corner, GeglTile *tile)
{
  SfPoint index = index_of (canvas, corner);

  gegl_tile_unref (gegl_tile_handler_dup_tile (
      (GeglTileHandler *) canvas->output, tile, index.x, index.y, 0));
}

static void
draw_batch (Canvas *canvas)
{
  gegl_parallel_distribute_range (canvas->n_batched, THREAD_COST_IN_TILES,
                                  draw_tiles, canvas);
  for (Tile *tile = canvas->batch; canvas->n_batched;
       canvas->n_batched--, tile++)
    {
      g_clear_pointer (&tile->old, gegl_tile_unref);
      store (canvas, tile->corner, tile->drawn);
      gegl_tile_unref (tile->drawn);
    }
}

static void
add_to_batch (Canvas *canvas, SfPoint corner)
{
  SfPoint index = index_of (canvas, corner);
  Tile *tile = &canvas->batch[canvas->n_batched++];

  *tile = (Tile){ corner, NULL, gegl_tile_new (canvas->tile_size) };
  if (!canvas->is_blank)
    tile->old = gegl_tile_handler_get_tile ((GeglTileHandler *) canvas->output,
                                            index.x, index.y, 0, TRUE);
  if (canvas->n_batched == BATCH)
    draw_batch (canvas);
}

/* `area` is of whole tiles. */
static void
draw_area (Canvas *canvas, const GeglRectangle *area)
{
  gegl_tile_handler_lock ((GeglTileHandler *) canvas->output);
  for (gint y = area->y; y < area->y + area->height; y += canvas->tile_height)
    for (gint x = area->x; x < area->x + area->width; x += canvas->tile_width)
      {
        GeglRectangle rect = part_to_draw (canvas, x, y);
        SfTileKind kind = survey (canvas, &rect);

        if (kind == SF_TILE_FULL && canvas->solid)
          store (canvas, (SfPoint){ x, y }, canvas->solid);
        else if (kind != SF_TILE_EMPTY)
          add_to_batch (canvas, (SfPoint){ x, y });
      }
  draw_batch (canvas);
  gegl_tile_handler_unlock ((GeglTileHandler *) canvas->output);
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
  g_object_get (output, "tile-width", &canvas.tile_width, "tile-height",
                &canvas.tile_height, "shift-x", &canvas.shift_x, "shift-y",
                &canvas.shift_y, NULL);
  canvas.tile_size = canvas.tile_width * canvas.tile_height * canvas.pixel_size;
  if (solid)
    {
      canvas.solid = gegl_tile_new (canvas.tile_size);
      gegl_memset_pattern (gegl_tile_get_data (canvas.solid), solid,
                           canvas.pixel_size,
                           canvas.tile_width * canvas.tile_height);
    }
  /* gegl_rectangle_align_to_buffer() takes a buffer's shift the wrong way. */
  gegl_rectangle_align (&box, &box,
                        GEGL_RECTANGLE (-canvas.shift_x, -canvas.shift_y,
                                        canvas.tile_width, canvas.tile_height),
                        GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  draw_area (&canvas, &box);
  g_clear_pointer (&canvas.solid, gegl_tile_unref);
}
