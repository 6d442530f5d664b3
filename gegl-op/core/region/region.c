/* Decides where the algorithm starts: at the seeds, along the border, across
 * the seams of a wrapped picture, or everywhere. */
#include <stdlib.h>

#include "algorithms/flood.h"
#include "choose.h"
#include "edge/edge.h"
#include "enclose.h"
#include "grain.h"
#include "region.h"

typedef struct
{
  SfColor color;
  SfPoint at;
  gsize index;
  gboolean may_share, is_done;
} Seed;

static gboolean
is_filled (const SfFlood *flood, SfPoint at)
{
  return sf_plane_get (flood->region, at.x, at.y);
}

static SfFloodFunc *
choose_algorithm (const SfFlood *flood, const SfRequest *request)
{
  const SfAlgorithmInfo *algorithm = &sf_algorithms[request->algorithm];

  return flood->links ? algorithm->flood_floating : algorithm->flood;
}

/* Starts at `to` if the flood may come there from `from`. */
static gboolean
try_start (SfFlood *flood, const SfRequest *request, SfPoint from, SfPoint to)
{
  if (is_filled (flood, to)
      || !(flood->links ? sf_links_join_distant (flood->links, from, to)
                        : sf_matcher_get (flood->matcher, to.x, to.y)))
    return FALSE;
  choose_algorithm (flood, request) (flood, to);
  return TRUE;
}

static gint64
border_length (const SfRequest *request)
{
  return 2 * ((gint64) request->width + request->height);
}

/* Goes round the picture. Each corner comes twice. */
static SfPoint
border_pixel (const SfRequest *request, gint64 index)
{
  gint width = request->width, height = request->height;
  gint64 half = border_length (request) / 2;
  gint64 along = index % half;
  SfPoint at = along < width ? (SfPoint){ (gint) along, 0 }
                             : (SfPoint){ width - 1, (gint) (along - width) };

  return index < half ? at : (SfPoint){ width - 1 - at.x, height - 1 - at.y };
}

static gboolean
cross_seams_from (SfFlood *flood, const SfRequest *request, SfPoint from)
{
  gboolean crossed = FALSE;

  for (gint i = 0; i < sf_flood_neighbours (flood); i++)
    {
      SfPoint to = sf_point_add (from, sf_neighbours[i]);

      if (!sf_grid_contains (flood->region, to.x, to.y))
        crossed |= try_start (flood, request, from,
                              (SfPoint){ sf_modulo (to.x, request->width),
                                         sf_modulo (to.y, request->height) });
    }
  return crossed;
}

/* The algorithms know nothing of wrapping: each seam that the region reaches
 * gives new seeds. Rounds alternate in direction, to follow a helix either
 * way. */
static void
cross_seams (SfFlood *flood, const SfRequest *request)
{
  SfPlane *done = sf_plane_new_like (flood->region);
  gint64 length = border_length (request);

  for (gboolean crossed = TRUE, backwards = FALSE; crossed;
       backwards = !backwards)
    {
      crossed = FALSE;
      for (gint64 i = 0; i < length; i++)
        {
          SfPoint at = border_pixel (request, backwards ? length - 1 - i : i);

          if (is_filled (flood, at) && !sf_plane_get (done, at.x, at.y))
            {
              sf_plane_set (done, at.x, at.y);
              crossed |= cross_seams_from (flood, request, at);
            }
          sf_job_tick (flood->job);
        }
    }
  sf_grid_free (done);
}

/* Fills every open pixel that is matched so far, connected or not. */
static void
flood_everywhere (SfFlood *flood, const SfRequest *request)
{
  const SfPlane *open = flood->matcher->open;

  if (request->algorithm == SF_ALGORITHM_AUTO && !flood->order)
    sf_plane_combine (flood->region, SF_PLANE_ADD, open);
  else
    sf_flood_from_each (flood, choose_algorithm (flood, request), open);
}

static void
list_starts (SfFlood *flood, const SfRequest *request, const Seed *seeds,
             gsize n_seeds, SfList *starts)
{
  gint64 count =
      request->from_border ? border_length (request) : (gint64) n_seeds;

  for (gint64 i = 0; i < count; i++)
    {
      SfPoint at =
          request->from_border ? border_pixel (request, i) : seeds[i].at;

      if ((flood->links && !request->from_border)
          || request->match == SF_MATCH_LINE_ART
          || sf_matcher_get (flood->matcher, at.x, at.y))
        SF_LIST_PUSH (flood->job, starts, SfPoint, at.x, at.y);
    }
}

static void
add_part (SfFill *fill, SfPlane *part, const SfRule *rule)
{
  if (fill->request->edge == SF_EDGE_SOFT && rule->threshold > 0)
    sf_fill_soften (fill, part, rule);
  if (!fill->region)
    {
      fill->region = part;
      return;
    }
  sf_plane_combine (fill->region, SF_PLANE_ADD, part);
  sf_grid_free (part);
}

/* Floods from seeds that share a rule, or the inside of a loop. */
static void
flood_group (SfFill *fill, const Seed *seeds, gsize n_seeds,
             const SfPlane *enclosed)
{
  const SfRequest *request = fill->request;
  SfJob *job = &fill->job;
  SfRule rule = sf_rule_new (request, seeds->color);
  SfFlood flood = {
    .job = job,
    .matcher = sf_matcher_new (job, request, &rule, fill->wall),
    .region = sf_plane_new (job, request->width, request->height),
    .diagonal = request->diagonal,
    .stats = &fill->stats,
    .order = fill->order,
    .last_order = &fill->last_order,
  };
  gboolean everywhere = request->match == SF_MATCH_ALL;
  SfList starts = { 0 };

  if (request->match == SF_MATCH_FLOATING)
    flood.links = sf_links_new (job, request, &rule, fill->wall);
  if (!enclosed)
    list_starts (&flood, request, seeds, n_seeds, &starts);

  if (everywhere)
    sf_matcher_match_all (flood.matcher,
                          sf_rect_to_tiles (sf_grid_bounds (flood.region)));
  else if ((request->close_gaps || sf_request_find_line_option (request))
           && (starts.length || enclosed))
    {
      flood.matcher = sf_matcher_new_for_plane (
          sf_choose_pixels (fill, flood.matcher, seeds->at, &starts, enclosed));
      /* A closed gap can pinch a pixel off from the room that it belongs to. */
      everywhere = TRUE;
    }

  for (gsize i = 0; i < starts.length; i++)
    {
      SfPoint start = SF_LIST_AT (&starts, SfPoint, i);

      try_start (&flood, request, start, start);
    }
  if (everywhere)
    flood_everywhere (&flood, request);
  else if (request->wrap)
    cross_seams (&flood, request);

  sf_list_clear (job, &starts);
  sf_flood_finish (&flood);
  sf_links_free (flood.links);
  sf_matcher_free (flood.matcher);
  add_part (fill, flood.region, &rule);
}

/* As much of a seed's colour as its rule depends on. */
static SfColor
color_for_rule (const SfRequest *request, SfPoint seed)
{
  SfColor color = sf_source_color_at (sf_rule_source (request), seed);

  if (request->match == SF_MATCH_BOUNDARY || color.alpha <= 0)
    return (SfColor){ 0 };
  if (request->match == SF_MATCH_FLOATING && !request->from_border)
    return (SfColor){ .alpha = 255 };
  return color;
}

/* By their bytes, which gives NaN a place in the order too. */
static gint
compare_colors (const Seed *a, const Seed *b)
{
  return memcmp ((const guint8 *) &a->color, (const guint8 *) &b->color,
                 sizeof (SfColor));
}

static gint
compare_seeds (gconstpointer first, gconstpointer second)
{
  const Seed *a = first, *b = second;
  gint order = compare_colors (a, b);

  return order ? order : (a->index > b->index) - (a->index < b->index);
}

static void
flood_enclosed (SfFill *fill, const SfPlane *inside, SfPoint sample)
{
  fill->sample = sample;
  flood_group (
      fill,
      &(Seed){ .color = color_for_rule (fill->request, sample), .at = sample },
      1, inside);
}

static void
flood_loop (SfFill *fill)
{
  SfPlane *inside = sf_loop_draw (&fill->job, fill->request);
  SfPoint along = sf_loop_find_paper (inside, fill->request), blank;

  flood_enclosed (fill, inside, along);
  if (sf_loop_find_blank (fill, inside, along, &blank))
    flood_enclosed (fill, inside, blank);
  sf_grid_free (inside);
}

/* Floods the first seed together with those that share its paper. Any of them
 * that stays dry is left for a flood of its own. */
static void
flood_shared_paper (SfFill *fill, Seed *seeds, gsize n_seeds)
{
  SfList group = { 0 };

  for (gsize i = 0; i < n_seeds; i++)
    if (seeds[i].may_share
        && (i == 0 || sf_seed_shares_paper (fill, seeds[i].at, seeds->color)))
      {
        seeds[i].may_share = FALSE;
        *(Seed *) sf_list_add (&fill->job, &group, sizeof (Seed)) = seeds[i];
      }
  if (group.length > 1)
    flood_group (fill, group.items, group.length, NULL);
  for (gsize i = 0; i < group.length && group.length > 1; i++)
    {
      Seed *seed = &seeds[SF_LIST_AT (&group, Seed, i).index - seeds->index];

      seed->is_done = sf_plane_get (fill->region, seed->at.x, seed->at.y);
    }
  sf_list_clear (&fill->job, &group);
  sf_job_report (&fill->job, 0);
}

static void
flood_seeds (SfFill *fill)
{
  const SfRequest *request = fill->request;
  Seed *seeds = SF_NEW (&fill->job, Seed, request->n_seeds);
  gboolean shares =
      request->n_seeds > 1 && !request->from_border
      && (request->match == SF_MATCH_LINE_ART
          || (request->match == SF_MATCH_SIMILAR && request->close_gaps));
  gsize count = 0;

  for (gsize i = 0; i < request->n_seeds; i++)
    {
      SfPoint at = sf_request_place (request, request->seeds[i]);

      seeds[i] = (Seed){ color_for_rule (request, at), at, i,
                         shares && sf_seed_is_on_grain (fill, at), FALSE };
    }
  fill->sample = seeds->at;
  for (gsize i = 0; i < request->n_seeds; i++)
    {
      if (seeds[i].may_share)
        flood_shared_paper (fill, seeds + i, request->n_seeds - i);
      if (!seeds[i].is_done)
        seeds[count++] = seeds[i];
    }
  qsort (seeds, count, sizeof *seeds, compare_seeds);

  for (gsize first = 0, end = 0; first < count; first = end)
    {
      while (end < count && compare_colors (&seeds[first], &seeds[end]) == 0)
        end++;
      flood_group (fill, seeds + first, end - first, NULL);
    }
  sf_free (&fill->job, seeds);
}

void
sf_fill_find_region (SfFill *fill)
{
  (fill->request->n_loop ? flood_loop : flood_seeds) (fill);
}
