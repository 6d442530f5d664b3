#include "patches.h"

#include "base/grid.h"

/* Waking another thread takes about as long as painting this many tiles. */
#define THREAD_COST_IN_TILES 16.0

typedef struct
{
  GeglBuffer *output;
  const SpanfillResult *result;
  GeglRectangle area; /* whole tiles of the output */
  gint tile_width, tile_height;
  GeglBuffer *solid; /* one tile of the solid pixel */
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

static void
draw_patches (const Canvas *canvas, const GeglRectangle *rect, guint8 *pixels)
{
  const SpanfillResult *result = canvas->result;
  gsize size =
      babl_format_get_bytes_per_pixel (gegl_buffer_get_format (canvas->output));
  SfRect whole = to_core (canvas, rect), tiles = sf_rect_to_tiles (whole);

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
        .stride = whole.width * size,
      };

      patch.pixels = pixels + (patch.rect.y - whole.y) * patch.stride
                     + (patch.rect.x - whole.x) * size;
      if (patch.kind != SF_TILE_EMPTY)
        canvas->func (&patch, canvas->data);
    }
}

static void
draw_tile (const Canvas *canvas, const GeglRectangle *tile)
{
  GeglRectangle rect;

  gegl_rectangle_intersect (&rect, tile,
                            gegl_buffer_get_extent (canvas->output));

  SfTileKind kind = survey (canvas, &rect);

  if (kind == SF_TILE_FULL && canvas->solid)
    gegl_buffer_copy (canvas->solid,
                      GEGL_RECTANGLE (0, 0, rect.width, rect.height),
                      GEGL_ABYSS_NONE, canvas->output, &rect);
  else if (kind != SF_TILE_EMPTY)
    {
      GeglBufferIterator *iterator =
          gegl_buffer_iterator_new (canvas->output, &rect, 0, NULL,
                                    GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 1);

      while (gegl_buffer_iterator_next (iterator))
        draw_patches (canvas, &iterator->items[0].roi, iterator->items[0].data);
    }
}

static void
draw_rows (gsize first, gsize count, gpointer data)
{
  const Canvas *canvas = data;
  const GeglRectangle *area = &canvas->area;

  for (gint row = (gint) first; row < (gint) (first + count); row++)
    for (gint x = area->x; x < area->x + area->width; x += canvas->tile_width)
      draw_tile (canvas,
                 GEGL_RECTANGLE (x, area->y + row * canvas->tile_height,
                                 canvas->tile_width, canvas->tile_height));
}

void
spanfill_patches_draw (GeglBuffer *output, const SpanfillResult *result,
                       gconstpointer solid, SpanfillPatchFunc func,
                       gconstpointer data)
{
  Canvas canvas = {
    .output = output, .result = result, .func = func, .data = data
  };
  GeglRectangle box = spanfill_result_get_box (result);

  if (!gegl_rectangle_intersect (&box, &box, gegl_buffer_get_extent (output)))
    return;
  gegl_rectangle_align_to_buffer (&canvas.area, &box, output,
                                  GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  g_object_get (output, "tile-width", &canvas.tile_width, "tile-height",
                &canvas.tile_height, NULL);
  if (solid)
    {
      canvas.solid = g_object_new (
          GEGL_TYPE_BUFFER, "format", gegl_buffer_get_format (output), "width",
          canvas.tile_width, "height", canvas.tile_height, "tile-width",
          canvas.tile_width, "tile-height", canvas.tile_height, NULL);
      gegl_buffer_set_color_from_pixel (canvas.solid, NULL, solid,
                                        gegl_buffer_get_format (output));
    }

  gegl_parallel_distribute_range (canvas.area.height / canvas.tile_height,
                                  THREAD_COST_IN_TILES * canvas.tile_width
                                      / canvas.area.width,
                                  draw_rows, &canvas);
  g_clear_object (&canvas.solid);
}

static inline __attribute__ ((always_inline)) void
stamp (const SpanfillPatch *patch, const guint8 *pixel, gsize size)
{
  for (gint y = 0; y < patch->rect.height; y++)
    {
      guint8 *row = patch->pixels + y * patch->stride;
      guint64 bits = spanfill_patch_row (patch, y);

      if (bits == SF_ALL_BITS)
        for (gint x = 0; x < SF_TILE; x++)
          memcpy (row + x * size, pixel, size);
      else
        for (; bits; bits &= bits - 1)
          memcpy (row + sf_lowest_bit (bits) * size, pixel, size);
    }
}

void
spanfill_patch_stamp (const SpanfillPatch *patch, const guint8 *pixel,
                      gsize size)
{
  /* A constant size turns each copy into a store. */
  switch (size)
    {
    case 1:
      stamp (patch, pixel, 1);
      break;
    case 3:
      stamp (patch, pixel, 3);
      break;
    case 4:
      stamp (patch, pixel, 4);
      break;
    case 8:
      stamp (patch, pixel, 8);
      break;
    case 16:
      stamp (patch, pixel, 16);
      break;
    default:
      stamp (patch, pixel, size);
    }
}
