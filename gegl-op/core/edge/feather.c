/* Feathers by a near-Gaussian blur, with the width that GIMP's has.
 *
 * Three running-sum box blurs each way cost the same at any radius. The box's
 * two end pixels have a fractional weight, to give any variance. The sums
 * are integers, so blocks join without a seam.
 */
#include "grow.h"

#define RADIUS_IN_SIGMAS 3.5
#define PASSES 3

typedef struct
{
  SfFill *fill;
  gint passes, half; /* whole pixels on each side of the box's centre */
  gfloat weight, end_weight;
  gint margin, block_tiles;
  guint16 *buffers[2];
  gint *sums;
  SfPlane *region;
  SfGrid *deficit;
} Blur;

static void
choose_box (Blur *blur, gint radius)
{
  gdouble sigma = radius / RADIUS_IN_SIGMAS;
  gint half = 0;

  blur->passes = MIN (radius, PASSES);

  gdouble variance = sigma * sigma / blur->passes;

  while ((half + 1) * (half + 2) <= 3 * variance)
    half++;

  gdouble end = (2 * half + 1) * (variance - half * (half + 1) / 3.0)
                / (2 * ((half + 1) * (half + 1) - variance));

  blur->half = half;
  blur->weight = (gfloat) (1 / (2 * half + 1 + 2 * end));
  blur->end_weight = (gfloat) end * blur->weight;
  blur->margin = blur->passes * (half + 1);
}

static void
swap_buffers (Blur *blur)
{
  guint16 *first = blur->buffers[0];

  blur->buffers[0] = blur->buffers[1];
  blur->buffers[1] = first;
}

/* Blurs down the columns, and returns the rows that are left. */
static gsize
blur_columns (Blur *blur, gsize width, gsize height)
{
  const guint16 *in = blur->buffers[0];
  gsize box = 2 * (gsize) blur->half + 1;
  gfloat weight = blur->weight, end_weight = blur->end_weight;
  gint *restrict sums = blur->sums;

  memset (sums, 0, width * sizeof *sums);
  for (gsize y = 0; y < box; y++)
    for (gsize x = 0; x < width; x++)
      sums[x] += in[y * width + x];
  for (gsize y = 0; y + box + 1 < height; y++)
    {
      const guint16 *before = in + y * width, *last = before + box * width,
                    *after = last + width;
      guint16 *restrict out = blur->buffers[1] + y * width;

      for (gsize x = 0; x < width; x++)
        {
          sums[x] += last[x] - before[x];
          out[x] =
              (guint16) ((gfloat) sums[x] * weight
                         + (gfloat) (before[x] + after[x]) * end_weight + 0.5f);
        }
    }
  swap_buffers (blur);
  return height - box - 1;
}

static void
transpose (Blur *blur, gsize width, gsize height)
{
  for (gsize x = 0; x < width; x++)
    for (gsize y = 0; y < height; y++)
      blur->buffers[1][x * height + y] = blur->buffers[0][y * width + x];
  swap_buffers (blur);
}

/* Past the picture's edge its last pixel goes on, so a fill stays solid there.
 */
static gint
fold (const Blur *blur, gint position, gint size)
{
  return blur->fill->request->wrap ? sf_modulo (position, size)
                                   : CLAMP (position, 0, size - 1);
}

static void
store_tile (Blur *blur, SfPoint cell, const guint16 *coverage, gsize stride)
{
  guint64 bits[SF_TILE] = { 0 };
  guint16 deficit[SF_TILE_PIXELS], any = 0;

  for (gint y = 0; y < SF_TILE; y++)
    for (gint x = 0; x < SF_TILE; x++)
      {
        guint16 value = coverage[y * stride + x];

        bits[y] |= (guint64) (value > 0) << x;
        any |= deficit[sf_tile_offset (x, y)] =
            value ? SF_FULL_COVERAGE - value : 0;
      }
  sf_plane_store (blur->region, cell.x, cell.y, bits);
  if (any)
    memcpy (sf_grid_ensure (blur->deficit, cell.x, cell.y), deficit,
            sizeof deficit);
}

static void
blur_block (Blur *blur, SfRect tiles)
{
  const SfFill *fill = blur->fill;
  SfRect pixels =
      sf_rect_pad ((SfRect){ tiles.x * SF_TILE, tiles.y * SF_TILE,
                             tiles.width * SF_TILE, tiles.height * SF_TILE },
                   blur->margin);
  gsize width = pixels.width, height = pixels.height;
  guint16 *value = blur->buffers[0];

  SF_FOREACH_CELL (at, pixels)
    *value++ =
        sf_fill_coverage_at (fill, fold (blur, at.x, fill->region->width),
                             fold (blur, at.y, fill->region->height));
  for (gint direction = 0; direction < 2; direction++)
    {
      gsize across = width;

      for (gint pass = 0; pass < blur->passes; pass++)
        height = blur_columns (blur, width, height);
      transpose (blur, width, height);
      width = height;
      height = across;
    }
  SF_FOREACH_CELL (cell, tiles)
    store_tile (blur, cell,
                blur->buffers[0]
                    + SF_TILE
                          * ((cell.y - tiles.y) * width + (cell.x - tiles.x)),
                width);
}

static void
feather_block (Blur *blur, SfRect tiles)
{
  const SfFill *fill = blur->fill;
  SfTileKind kind =
      sf_plane_survey (fill->region, tiles, blur->margin, fill->request->wrap);
  SfRect soft = sf_rect_intersect (
      sf_rect_pad (tiles, (blur->margin + 63) >> 6), fill->deficit->used);

  SF_FOREACH_CELL (cell, soft)
    if (sf_grid_peek (fill->deficit, cell.x, cell.y))
      kind = SF_TILE_SOFT;
  if (kind == SF_TILE_FULL)
    {
      SF_FOREACH_CELL (cell, tiles)
        sf_plane_store (blur->region, cell.x, cell.y, sf_full_tile);
    }
  else if (kind != SF_TILE_EMPTY)
    blur_block (blur, tiles);
}

/* Each band has buffers of its own. */
static void
feather_band (SfRect band, gpointer data)
{
  Blur blur = *(Blur *) data;
  SfJob *job = &blur.fill->job;
  gsize side = (gsize) blur.block_tiles * SF_TILE + 2 * (gsize) blur.margin;

  for (gint i = 0; i < 2; i++)
    blur.buffers[i] = SF_NEW (job, guint16, side * side);
  blur.sums = SF_NEW (job, gint, side);
  for (gint row = band.y; row < band.y + band.height; row += blur.block_tiles)
    for (gint column = band.x; column < band.x + band.width;
         column += blur.block_tiles)
      feather_block (&blur,
                     sf_rect_intersect ((SfRect){ column, row, blur.block_tiles,
                                                  blur.block_tiles },
                                        band));
  for (gint i = 0; i < 2; i++)
    sf_free (job, blur.buffers[i]);
  sf_free (job, blur.sums);
}

void
sf_fill_feather (SfFill *fill)
{
  SfJob *job = &fill->job;
  Blur blur = { .fill = fill };

  choose_box (&blur, fill->request->feather);
  blur.block_tiles = 2 + blur.margin / 16;
  blur.region = sf_plane_new_like (fill->region);
  blur.deficit = sf_grid_new (job, blur.region->width, blur.region->height,
                              fill->deficit->tile_bytes);
  sf_job_share_tiles (job, sf_fill_tiles_in_reach (fill, blur.margin),
                      blur.block_tiles, feather_band, &blur);
  sf_grid_free (fill->region);
  sf_grid_free (fill->deficit);
  fill->region = blur.region;
  fill->deficit = blur.deficit;
  /* The blur has moved the edge, so its pixels are plain coverage now. */
  sf_grid_free (g_steal_pointer (&fill->mixes));
}
