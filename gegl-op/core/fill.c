/* Runs the stages of a fill, and answers questions about the result. */
#include "fill.h"

static void
keep_within_wall (SfFill *fill)
{
  sf_matcher_match_all (fill->wall, fill->region->used);
  sf_plane_combine (fill->region, SF_PLANE_INTERSECT, fill->wall->open);
}

static void
run_stages (SfFill *fill)
{
  const SfRequest *request = fill->request;
  SfJob *job = &fill->job;
  gint width = request->width, height = request->height;

  sf_request_check (job, request);
  fill->deficit =
      sf_grid_new (job, width, height, SF_TILE_PIXELS * sizeof (guint16));
  if (request->record_order)
    fill->order =
        sf_grid_new (job, width, height, SF_TILE_PIXELS * sizeof (guint32));
  if (request->wall)
    fill->wall = sf_matcher_new_for_wall (job, request);

  sf_fill_find_region (fill);
  if (request->edge == SF_EDGE_CLEAN && request->grow == 0)
    sf_fill_clean_edge (fill);
  if (request->grow)
    sf_fill_grow (fill);
  if (request->feather)
    sf_fill_feather (fill);
  if (request->wall && (request->grow > 0 || request->feather))
    keep_within_wall (fill);

  sf_matcher_free (g_steal_pointer (&fill->wall));
  sf_grid_free (g_steal_pointer (&fill->paper));
  fill->area = sf_plane_measure (fill->region, &fill->box);
  fill->stats.peak_bytes = job->peak_bytes;
  sf_job_report (job, 1);
}

static gboolean
try_stages (SfFill *fill)
{
  if (setjmp (fill->job.escape))
    return FALSE;
  run_stages (fill);
  return TRUE;
}

SfFill *
sf_fill_run (const SfRequest *request, GError **error)
{
  if (!sf_request_check_size (request, error))
    return NULL;

  SfFill *fill = g_new0 (SfFill, 1);

  fill->request = request;
  fill->job.progress = request->progress;
  fill->job.progress_data = request->progress_data;
  if (!try_stages (fill))
    {
      g_propagate_error (error, fill->job.error);
      sf_fill_free (fill);
      return NULL;
    }
  fill->request = NULL;
  return fill;
}

void
sf_fill_free (SfFill *fill)
{
  sf_job_free_all (&fill->job);
  g_free (fill);
}

guint64
sf_fill_get_area (const SfFill *fill)
{
  return fill->area;
}

SfRect
sf_fill_get_box (const SfFill *fill)
{
  return fill->box;
}

const SfStats *
sf_fill_get_stats (const SfFill *fill)
{
  return &fill->stats;
}

void
sf_fill_foreach_span (const SfFill *fill, SfSpanFunc func, gpointer data)
{
  SfRect tiles = fill->region->used;

  for (gint y = fill->box.y; y < fill->box.y + fill->box.height; y++)
    {
      gint start = 0, end = 0;

      for (gint column = tiles.x; column < tiles.x + tiles.width; column++)
        for (guint64 bits = sf_plane_word (fill->region, column, y); bits;)
          {
            gint x, length = sf_take_run (&bits, &x);

            x += column * SF_TILE;
            if (x != end)
              {
                if (end > start)
                  func (start, y, end - start, data);
                start = x;
              }
            end = x + length;
          }
      if (end > start)
        func (start, y, end - start, data);
    }
}

gfloat
sf_fill_get_coverage (const SfFill *fill, gint x, gint y)
{
  return (gfloat) sf_fill_coverage_at (fill, x, y) / SF_FULL_COVERAGE;
}

guint32
sf_fill_get_order (const SfFill *fill, gint x, gint y)
{
  if (!fill->order || !sf_grid_contains (fill->order, x, y))
    return 0;

  const guint32 *tile = sf_grid_peek (fill->order, x >> 6, y >> 6);

  return tile ? tile[sf_tile_offset (x, y)] : 0;
}

guint32
sf_fill_get_last_order (const SfFill *fill)
{
  return fill->last_order;
}

SfTileKind
sf_fill_get_tile_kind (const SfFill *fill, gint column, gint row)
{
  const guint64 *bits = sf_plane_tile (fill->region, column, row);

  if (bits == sf_empty_tile)
    return SF_TILE_EMPTY;
  if (sf_grid_peek (fill->deficit, column, row))
    return SF_TILE_SOFT;
  return bits == sf_full_tile ? SF_TILE_FULL : SF_TILE_HARD;
}

const guint64 *
sf_fill_get_tile_bits (const SfFill *fill, gint column, gint row)
{
  return sf_plane_tile (fill->region, column, row);
}

const SfMix *
sf_fill_get_tile_mixes (const SfFill *fill, gint column, gint row)
{
  return fill->mixes ? sf_grid_peek (fill->mixes, column, row) : NULL;
}
