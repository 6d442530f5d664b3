#include "contrast.h"

#include "match/distance.h"
#include "rings.h"

typedef struct
{
  SfContrast *contrast;
  const SfSurface *surface;
  SfRule rule; /* whose places are premultiplied colours */
  SfGauge gauge;
} Work;

/* Channel by channel, so that the compiler can take several pixels at once. */
static void
measure_row (const SfSurface *surface, const SfPlaces *places, SfPoint start,
             guint8 *restrict steps)
{
  SfTint row[3];

  sf_surface_get_row (surface, start.y, row);
  for (gint i = 0; i < SF_TILE; i++)
    {
      gfloat x = (gfloat) (start.x + i) * surface->per_x - 1, apart[4];

      /* Times alpha, so that transparency belongs to a backdrop of any colour.
       */
      for (gint c = 0; c < 4; c++)
        apart[c] = places->axes[c][i]
                   - places->axes[3][i]
                         * (row[0][c] + x * (row[1][c] + x * row[2][c]));

      gfloat distance =
          sf_backdrop_length (apart[0], apart[1], apart[2], apart[3]) + 0.5f;

      steps[i] = (guint8) (distance < 255 ? distance : 255);
    }
}

static void
measure_band (SfRect band, gpointer data)
{
  const Work *work = data;
  SfPlaces places = { 0 };
  gsize stride;

  SF_FOREACH_CELL (cell, band)
    {
      SfRect rect = sf_grid_tile_rect (work->contrast, cell.x, cell.y);
      const guint8 *pixels = sf_source_read (work->rule.source, rect, &stride);
      guint8 *steps = sf_grid_ensure (work->contrast, cell.x, cell.y);

      for (gint y = 0; y < rect.height; y++)
        {
          work->gauge.place (&work->rule, pixels + y * stride, 0, rect.width,
                             &places);
          measure_row (work->surface, &places, (SfPoint){ rect.x, rect.y + y },
                       steps + sf_tile_offset (0, y));
        }
    }
}

SfContrast *
sf_contrast_measure (SfJob *job, const SfRequest *request,
                     const SfSurface *surface)
{
  Work work = {
    sf_grid_new (job, request->width, request->height, SF_TILE_PIXELS),
    surface,
    { .source = request->picture, .metric = SF_METRIC_VISIBLE },
    sf_gauge_choose (),
  };

  sf_job_share_tiles (job, sf_rect_to_tiles (sf_grid_bounds (work.contrast)), 1,
                      measure_band, &work);
  return work.contrast;
}

SfPlane *
sf_contrast_select (const SfContrast *contrast, gfloat limit, gboolean is_above)
{
  SfPlane *plane = sf_plane_new_like (contrast);
  guint8 most = (guint8) MIN (255 * limit, 254);

  SF_FOREACH_CELL (cell, contrast->used)
    {
      const guint8 *steps = sf_grid_peek (contrast, cell.x, cell.y);
      guint8 flags[SF_TILE];
      guint64 bits[SF_TILE];

      for (gint y = 0; y < SF_TILE; y++, steps += SF_TILE)
        {
          for (gint x = 0; x < SF_TILE; x++)
            flags[x] = steps[x] > most;
          bits[y] = is_above ? sf_pack_bits (flags) : ~sf_pack_bits (flags);
        }
      sf_plane_store (plane, cell.x, cell.y, bits);
    }
  return plane;
}

typedef struct
{
  const SfContrast *contrast;
  guint64 squares, count;
} Sum;

static void
add_square (SfPoint at, gpointer data)
{
  Sum *sum = data;
  guint64 steps = sf_contrast_at (sum->contrast, at);

  sum->squares += steps * steps;
  sum->count++;
}

gfloat
sf_contrast_average (const SfContrast *contrast, const SfPlane *pixels)
{
  Sum sum = { .contrast = contrast };

  sf_ring_foreach (pixels, add_square, &sum);
  return sqrtf ((gfloat) sum.squares / (gfloat) MAX (sum.count, 1)) * SF_STEP;
}
