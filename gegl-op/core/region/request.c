/* What the core refuses to do, and how it says so. */
#include <glib/gi18n-lib.h>

#include "algorithms/flood.h"
#include "gaps/delaunay.h"
#include "region.h"

static void
check_range (SfJob *job, const gchar *name, gdouble value, gint low, gint high)
{
  if (!(value >= low && value <= high))
    sf_job_fail (job, SF_ERROR_INVALID, _ ("%s: %g is not between %d and %d"),
                 name, value, low, high);
}

const gchar *
sf_request_find_line_option (const SfRequest *request)
{
  return request->n_loop                       ? "enclose"
         : request->n_keep_out                 ? "keep-out"
         : request->fill_specks                ? "fill-specks"
         : request->match == SF_MATCH_LINE_ART ? "match=line-art"
                                               : NULL;
}

gboolean
sf_request_check_size (const SfRequest *request, GError **error)
{
  gint width = request->width, height = request->height;
  gint side = request->close_gaps || sf_request_find_line_option (request)
                  ? SF_DELAUNAY_MAX_SIDE
                  : SF_MAX_SIDE;

  if (width <= 0 || height <= 0)
    g_set_error (error, SF_ERROR, SF_ERROR_INVALID, _ ("The input is empty"));
  else if (width > side || height > side
           || (guint64) ((width + 63) >> 6) * ((height + 63) >> 6)
                  > SF_MAX_TILES)
    g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
                 _ ("The picture is too large at %dx%d: the limit is %d pixels "
                    "a side and %d tiles of 64x64"),
                 width, height, side, SF_MAX_TILES);
  else
    return TRUE;
  return FALSE;
}

static void
check_combinations (SfJob *job, const SfRequest *request)
{
  const SfAlgorithmInfo *algorithm = &sf_algorithms[request->algorithm];

  if (request->diagonal && !algorithm->does_diagonals)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("algorithm=%s does not work with connectivity=8; use "
                    "connectivity=4 or another algorithm"),
                 algorithm->nick);
  if (request->match != SF_MATCH_FLOATING)
    return;
  if (!algorithm->flood_floating)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("algorithm=%s does not work with match=floating; use auto, "
                    "recursive, stack, queue or index-set"),
                 algorithm->nick);
  if (request->close_gaps || request->edge == SF_EDGE_SOFT)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("%s does not work with match=floating, which has no fixed "
                    "colour to compare with"),
                 request->close_gaps ? "close-gaps" : "edge=soft");
}

static void
refuse (SfJob *job, const gchar *first, const gchar *second)
{
  if (first && second)
    sf_job_fail (job, SF_ERROR_INVALID, _ ("%s does not work with %s"), first,
                 second);
}

static void
check_line_options (SfJob *job, const SfRequest *request)
{
  refuse (job, sf_request_find_line_option (request),
          request->wrap                         ? "wrap"
          : request->match == SF_MATCH_FLOATING ? "match=floating"
          : request->match == SF_MATCH_ALL      ? "match=all"
                                                : NULL);
  if (request->match == SF_MATCH_LINE_ART && request->edge == SF_EDGE_SOFT)
    refuse (job, "match=line-art", "edge=soft");
  if (request->n_loop && request->from_border)
    refuse (job, "enclose", "from-border");
  if (request->n_loop == 1 || request->n_loop == 2)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("enclose: a loop needs at least three points"));
}

static const gchar *
find_background_conflict (const SfRequest *request)
{
  return request->n_loop                 ? "enclose"
         : request->n_keep_out           ? "keep-out"
         : request->fill_specks          ? "fill-specks"
         : request->close_gaps           ? "close-gaps"
         : request->wrap                 ? "wrap"
         : request->edge == SF_EDGE_SOFT ? "edge=soft"
                                         : NULL;
}

/* These do not compare pixels with the seed. */
static const gchar *
find_seed_color_conflict (const SfRequest *request)
{
  return request->match == SF_MATCH_BOUNDARY   ? "match=boundary"
         : request->match == SF_MATCH_LINE_ART ? "match=line-art"
         : request->match == SF_MATCH_FLOATING && !request->from_border
             ? "match=floating"
             : NULL;
}

static void
check_matching (SfJob *job, const SfRequest *request)
{
  if (request->match == SF_MATCH_BACKGROUND)
    refuse (job, "match=background", find_background_conflict (request));
  else if (request->has_seed_color)
    refuse (job, "seed-color", find_seed_color_conflict (request));
  if (request->holes && request->match != SF_MATCH_BACKGROUND)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("holes works only with match=background"));
}

void
sf_request_check (SfJob *job, const SfRequest *request)
{
  SfRect picture = { request->origin.x, request->origin.y, request->width,
                     request->height };

  check_matching (job, request);
  check_range (job, "algorithm", request->algorithm, 0, SF_N_ALGORITHMS - 1);
  check_range (job, "threshold", request->threshold, 0, 3 * 255);
  check_range (job, "close-gaps", request->close_gaps, 0, SF_MAX_RADIUS);
  check_range (job, "grow", request->grow, -SF_MAX_RADIUS, SF_MAX_RADIUS);
  check_range (job, "feather", request->feather, 0, SF_MAX_RADIUS);
  check_range (job, "seeds", (gdouble) request->n_seeds, 1, SF_MAX_SEEDS);
  check_range (job, "fill-specks", request->fill_specks, 0, SF_MAX_SPECK);
  check_combinations (job, request);
  check_line_options (job, request);
  for (gsize i = 0; i < request->n_seeds && !request->n_loop; i++)
    sf_job_check_point (job, NULL, request->seeds[i], picture);
  for (gsize i = 0; i < request->n_keep_out; i++)
    sf_job_check_point (job, "keep-out", request->keep_out[i], picture);
}
