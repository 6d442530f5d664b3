/* edge=soft: GIMP's antialiasing. Coverage fades out as a pixel's distance
 * goes from one threshold to one and a half. */
#include "edge.h"

/* Far more than a distance is rounded by, as a share of the threshold. */
#define MARGIN 0.01

static guint16
deficit_of (const SfRule *rule, const guint8 *pixel)
{
  SfColor color = sf_source_decode (rule->source, pixel);
  gdouble distance = sf_rule_distance (rule, &rule->target, &color);
  gdouble nearness = distance < 1.5 * rule->threshold
                         ? MIN (3 - 2 * distance / rule->threshold, 1)
                         : 0;

  return sf_coverage_to_deficit (rule->inverted ? 1 - nearness : nearness);
}

static void
soften_tile (SfFill *fill, const guint64 *bits, SfPoint cell, SfMatcher *solid)
{
  const SfRule *rule = &solid->rule;
  const guint64 *full = sf_matcher_tile (solid, cell.x, cell.y);
  SfRect rect = sf_grid_tile_rect (fill->deficit, cell.x, cell.y);
  const guint64 *earlier = fill->region
                               ? sf_plane_tile (fill->region, cell.x, cell.y)
                               : sf_empty_tile;
  gsize stride, size = sf_source_pixel_size (rule->source);
  const guint8 *pixels = sf_source_read (rule->source, rect, &stride);
  const guint8 *previous = pixels;
  guint16 deficit = deficit_of (rule, previous);

  for (gint y = 0; y < rect.height; y++)
    for (guint64 left = bits[y] & (~full[y] | earlier[y]); left;
         left &= left - 1)
      {
        gint x = sf_lowest_bit (left);
        const guint8 *pixel = pixels + y * stride + x * size;

        if (memcmp (pixel, previous, size) != 0)
          deficit = deficit_of (rule, pixel);
        previous = pixel;
        if (deficit == 0 && !sf_grid_peek (fill->deficit, cell.x, cell.y))
          continue;

        guint16 *stored = sf_fill_edit_deficit (fill, rect.x + x, rect.y + y);

        *stored =
            sf_tile_get (earlier, x, y) ? MIN (*stored, deficit) : deficit;
      }
}

typedef struct
{
  SfFill *fill;
  const SfPlane *part;
  SfMatcher *solid; /* what is sure to have full coverage */
} Softening;

static void
soften_band (SfRect band, gpointer data)
{
  const Softening *work = data;

  SF_FOREACH_CELL (cell, band)
    {
      const guint64 *bits = sf_plane_tile (work->part, cell.x, cell.y);

      if (bits != sf_empty_tile)
        soften_tile (work->fill, bits, cell, work->solid);
    }
}

void
sf_fill_soften (SfFill *fill, const SfPlane *part, const SfRule *rule)
{
  SfRule sure = *rule;

  sf_rule_set_reach (&sure, rule->threshold
                                * (rule->inverted ? 1.5 + MARGIN : 1 - MARGIN));

  Softening work = { fill, part,
                     sf_matcher_new (&fill->job, fill->request, &sure, NULL) };

  sf_job_share_tiles (&fill->job, part->used, 1, soften_band, &work);
  sf_matcher_free (work.solid);
}
