/* The stages of a fill, in order. */
#include "backdrop/backdrop.h"
#include "edge/edge.h"
#include "ink/ink.h"
#include "match/usual.h"
#include "region/region.h"
#include "region/walls.h"

static void
check (gpointer data)
{
  SfFill *fill = data;

  sf_request_check (&fill->job, fill->request);
}

static void
find_region (SfFill *fill)
{
  const SfRequest *request = fill->request;
  gboolean cleans_edge = request->edge == SF_EDGE_CLEAN && request->grow == 0;
  SfPlane *walls = sf_fill_shut_walls (fill);

  if (request->match == SF_MATCH_BACKGROUND)
    sf_fill_find_backdrop (fill, cleans_edge);
  else
    sf_fill_find_region (fill);
  sf_fill_take_walls (fill, walls);
  if (request->match == SF_MATCH_BACKGROUND)
    return;
  /* The seed need not be on the paper then. */
  if (request->has_seed_color)
    sf_find_usual_color (fill->region, request, &fill->sample);
  if (cleans_edge)
    sf_fill_clean_edge (fill);
}

static void
run_stages (gpointer data)
{
  SfFill *fill = data;
  const SfRequest *request = fill->request;
  SfJob *job = &fill->job;
  gint width = request->width, height = request->height;

  check (fill);
  fill->deficit =
      sf_grid_new (job, width, height, SF_TILE_PIXELS * sizeof (guint16));
  if (request->record_order)
    fill->order =
        sf_grid_new (job, width, height, SF_TILE_PIXELS * sizeof (guint32));
  if (request->wall)
    fill->wall = sf_matcher_new_for_wall (job, request);

  find_region (fill);
  if (request->grow)
    sf_fill_grow (fill);
  if (request->feather)
    sf_fill_feather (fill);
  if (request->grow > 0 || request->feather)
    sf_fill_keep_within_wall (fill, fill->region);

  sf_matcher_free (g_steal_pointer (&fill->wall));
  sf_ink_free (g_steal_pointer (&fill->ink));
  sf_grid_free (g_steal_pointer (&fill->paper));
  fill->area = sf_plane_measure (fill->region, &fill->box);
  fill->stats.peak_bytes = job->peak_bytes;
  sf_job_report (job, 1);
}

gboolean
sf_request_check_settings (const SfRequest *request, GError **error)
{
  SfRequest bare = *request;
  SfFill fill = { .request = &bare };

  bare.width = bare.height = 1;
  bare.seeds = bare.keep_out = &bare.origin;
  bare.n_seeds = 1;
  bare.n_keep_out = MIN (bare.n_keep_out, 1);
  return sf_job_run (&fill.job, check, &fill, error);
}

SfFill *
sf_fill_run (const SfRequest *request, GError **error)
{
  if (!sf_request_check_size (request, error))
    return NULL;

  SfFill *fill = g_new0 (SfFill, 1);

  fill->request = request;
  fill->job = (SfJob){ .progress = request->progress,
                       .progress_data = request->progress_data,
                       .threads = request->threads };
  if (!sf_job_run (&fill->job, run_stages, fill, error))
    {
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
