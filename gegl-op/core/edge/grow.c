/* Grows by an exact disc, on whole words.
 *
 * The row `dy` away contributes its pixels, widened by the disc's half-width
 * there. Taking the nearest rows first, and widening the running total by the
 * difference each time, makes the cost proportional to the radius. Shrinking
 * grows what is not filled; the picture's edge does not eat into the region.
 */
#include "grow.h"

#include <math.h>

#define STRIP_TILES 32
#define MARGIN_TILES (SF_MAX_RADIUS / SF_TILE)
/* With a zero word at each end. */
#define STRIP_WORDS (STRIP_TILES + 2 * MARGIN_TILES + 2)

typedef guint64 Row[STRIP_WORDS];

typedef struct
{
  const SfPlane *from;
  SfPlane *to;
  gint radius;
  gboolean shrink, wrap;
  gint half_width[SF_MAX_RADIUS + 2];
  Row rows[SF_TILE + 2 * SF_MAX_RADIUS];
  guint64 tiles[STRIP_TILES][SF_TILE];
} Growth;

static guint64
read_word (const Growth *growth, gint column, gint y)
{
  const SfPlane *from = growth->from;
  gint x = column * SF_TILE;
  guint64 bits = sf_plane_read (from, x, y, growth->wrap);

  if (!growth->shrink)
    return bits;
  if (growth->wrap)
    return ~bits;
  return sf_grid_contains (from, x, y)
             ? ~bits & sf_bits_between (0, MIN (from->width - 1 - x, 63))
             : 0;
}

static void
grow_row (const Growth *growth, gint y, gint words, guint64 *result)
{
  Row totals[2] = { { 0 }, { 0 } };
  guint64 *total = totals[0];

  for (gint dy = 0; dy <= growth->radius; dy++)
    {
      const guint64 *above = growth->rows[growth->radius + y - dy],
                    *below = growth->rows[growth->radius + y + dy];

      for (gint i = 1; i <= words; i++)
        total[i] |= above[i] | below[i];
      for (gint width = growth->half_width[dy];
           width > growth->half_width[dy + 1]; width--)
        {
          guint64 *wider = total == totals[0] ? totals[1] : totals[0];

          for (gint i = 1; i <= words; i++)
            wider[i] = total[i] | total[i] << 1 | total[i] >> 1
                       | total[i - 1] >> 63 | total[i + 1] << 63;
          total = wider;
        }
    }
  memcpy (result, total, sizeof (Row));
}

static void
grow_strip (Growth *growth, SfPoint first, gint count)
{
  gint margin = (growth->radius + 63) >> 6, words = count + 2 * margin;

  for (gint y = 0; y < SF_TILE + 2 * growth->radius; y++)
    for (gint i = 0; i < words; i++)
      growth->rows[y][i + 1] = read_word (
          growth, first.x - margin + i, first.y * SF_TILE - growth->radius + y);
  for (gint y = 0; y < SF_TILE; y++)
    {
      Row result;

      grow_row (growth, y, words, result);
      for (gint i = 0; i < count; i++)
        growth->tiles[i][y] =
            result[1 + margin + i] ^ (growth->shrink ? SF_ALL_BITS : 0);
    }
  for (gint i = 0; i < count; i++)
    sf_plane_store (growth->to, first.x + i, first.y, growth->tiles[i]);
  sf_job_report (growth->to->job, 0);
}

static gboolean
may_change (const Growth *growth, gint column, gint row)
{
  return sf_plane_tile (growth->from, column, row)
             != (growth->shrink ? sf_empty_tile : sf_full_tile)
         && sf_plane_survey (growth->from, (SfRect){ column, row, 1, 1 },
                             growth->radius, growth->wrap)
                == SF_TILE_HARD;
}

typedef struct
{
  SfFill *fill;
  SfPlane *grown;
} Work;

static void
grow_band (SfRect tiles, gpointer data)
{
  SfFill *fill = ((Work *) data)->fill;
  SfPlane *grown = ((Work *) data)->grown;
  Growth *growth = SF_NEW (&fill->job, Growth, 1);
  gint radius = ABS (fill->request->grow);

  growth->from = fill->region;
  growth->to = grown;
  growth->radius = radius;
  growth->shrink = fill->request->grow < 0;
  growth->wrap = fill->request->wrap;
  for (gint dy = 0; dy <= radius; dy++)
    growth->half_width[dy] = (gint) sqrt (radius * radius - dy * dy);

  SF_FOREACH_CELL (cell, tiles)
    {
      gint count = 0;

      while (count < STRIP_TILES && cell.x + count < tiles.x + tiles.width
             && may_change (growth, cell.x + count, cell.y))
        count++;
      if (count)
        {
          grow_strip (growth, cell, count);
          cell.x += count - 1;
        }
      else
        sf_plane_store (grown, cell.x, cell.y,
                        sf_plane_tile (fill->region, cell.x, cell.y));
    }
  sf_free (&fill->job, growth);
}

void
sf_fill_grow (SfFill *fill)
{
  const SfRequest *request = fill->request;
  SfPlane *grown = sf_plane_new_like (fill->region);

  sf_job_share_tiles (&fill->job,
                      sf_fill_tiles_in_reach (fill, ABS (request->grow)), 1,
                      grow_band, &(Work){ fill, grown });
  if (request->grow > 0)
    {
      /* A soft edge now lies well inside the region. */
      SfGrid *solid = sf_grid_new (&fill->job, request->width, request->height,
                                   fill->deficit->tile_bytes);

      sf_grid_free (fill->deficit);
      fill->deficit = solid;
    }
  if (request->grow > 0 && request->grow_to_line)
    {
      sf_fill_grow_to_line (fill, grown);
      sf_grid_free (grown);
    }
  else
    {
      sf_grid_free (fill->region);
      fill->region = grown;
    }
}
