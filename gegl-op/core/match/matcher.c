#include "matcher.h"

#include "curve.h"

/* The share of the progress bar that stands for reading the picture. */
#define MATCHING_SHARE 0.9

const gchar *
sf_simd_level (void)
{
  return sf_kernel_choose ()->name;
}

SfMatcher *
sf_matcher_new_near (SfJob *job, const SfRequest *request, SfColor color,
                     gdouble distance)
{
  SfRequest similar = *request;

  similar.match = SF_MATCH_SIMILAR;
  similar.metric = SF_METRIC_VISIBLE;
  similar.edge = SF_EDGE_HARD;
  similar.has_seed_color = FALSE;
  similar.threshold = distance;

  SfRule rule = sf_rule_new (&similar, color);

  return sf_matcher_new (job, &similar, &rule, NULL);
}

SfMatcher *
sf_matcher_new_alike (SfJob *job, const SfRequest *request, SfPoint sample,
                      gdouble distance)
{
  return sf_matcher_new_near (
      job, request, sf_source_color_at (request->picture, sample), distance);
}

SfMatcher *
sf_matcher_new_for_plane (SfPlane *open)
{
  SfMatcher *matcher = SF_NEW (open->job, SfMatcher, 1);

  matcher->open = open;
  return matcher;
}

SfMatcher *
sf_matcher_new (SfJob *job, const SfRequest *request, const SfRule *rule,
                SfMatcher *wall)
{
  SfMatcher *matcher = sf_matcher_new_for_plane (
      sf_plane_new (job, request->width, request->height));
  SfRule plain;

  matcher->source = rule->source;
  matcher->rule = *rule;
  matcher->wall = wall;
  matcher->gauge = sf_gauge_choose ();
  matcher->needs_opaque = !sf_rule_as_plain (rule, &plain);
  if (sf_rule_to_range (&plain, &matcher->range))
    matcher->kernel = sf_kernel_choose ()->run;
  if (matcher->kernel && !matcher->needs_opaque && rule->source->stored)
    {
      sf_range_to_stored (&matcher->range, rule->source);
      matcher->source = rule->source->stored;
    }
  return matcher;
}

SfMatcher *
sf_matcher_new_for_wall (SfJob *job, const SfRequest *request)
{
  SfMatcher *matcher = sf_matcher_new_for_plane (
      sf_plane_new (job, request->width, request->height));

  matcher->source = request->wall;
  matcher->kernel = sf_kernel_choose ()->run;
  sf_range_above_zero (request->wall, &matcher->range);
  return matcher;
}

SfMatcher *
sf_matcher_new_window (SfMatcher *whole, SfRect tiles)
{
  SfMatcher *matcher =
      sf_matcher_new_for_plane (sf_plane_new_like (whole->open));

  matcher->whole = whole;
  matcher->window = tiles;
  return matcher;
}

void
sf_matcher_free (SfMatcher *matcher)
{
  if (!matcher)
    return;

  SfJob *job = matcher->open->job;

  sf_grid_free (matcher->open);
  sf_free (job, matcher);
}

void
sf_test_range (SfKernelFunc kernel, const SfRange *range, const guint8 *pixels,
               gsize stride, SfRect part, guint64 *bits)
{
  gsize size = sf_sample_size (range->sample) * range->channels;
  gint whole = part.width / SF_TILE, x = whole * SF_TILE, rest = part.width - x;

  if (whole)
    kernel (range, pixels, stride, whole, part.height, bits);
  /* The last word overlaps the one before it. */
  if (whole && rest)
    kernel (range, pixels + (part.width - SF_TILE) * size, stride, 1,
            part.height, bits + x);
  for (gint y = 0; y < part.height && rest; y++)
    bits[x + y] = whole ? bits[x + y] >> (SF_TILE - rest)
                        : sf_range_test (range, pixels + y * stride, rest);
}

/* Leaves out the words that `done` has full. */
static void
test_by_distance (const SfMatcher *matcher, const guint8 *pixels, gsize stride,
                  SfRect part, const guint64 *done, guint64 *bits)
{
  gsize size = sf_source_pixel_size (matcher->source);
  SfPlaces target, places = { 0 };

  sf_places_set_target (&target, &matcher->rule);
  for (gint y = 0; y < part.height; y++)
    for (gint x = 0; x < part.width; x += SF_TILE)
      {
        const guint8 *row = pixels + y * stride + x * size;

        if (done && done[x + y] == SF_ALL_BITS)
          continue;
        sf_prefetch_ahead (row, stride, size);
        matcher->gauge.place (&matcher->rule, row, 0,
                              MIN (SF_TILE, part.width - x), &places);
        matcher->gauge.compare (&matcher->rule, &target, 0, &places, 0,
                                &bits[x + y]);
      }
}

static void
test_block (const SfMatcher *matcher, SfRect part, guint64 *bits)
{
  gsize stride;
  const guint8 *pixels = sf_source_read (matcher->source, part, &stride);
  guint64 opaque[SF_MAX_BLOCK_TILES * SF_TILE];
  SfRange range;

  if (!matcher->kernel)
    {
      test_by_distance (matcher, pixels, stride, part, NULL, bits);
      return;
    }
  sf_test_range (matcher->kernel, &matcher->range, pixels, stride, part, bits);
  if (!matcher->needs_opaque)
    return;
  memset (opaque, 0,
          (gsize) (part.width + SF_TILE - 1) / SF_TILE * sizeof sf_full_tile);
  sf_range_opaque (matcher->source, &range);
  sf_test_range (matcher->kernel, &range, pixels, stride, part, opaque);
  test_by_distance (matcher, pixels, stride, part, opaque, bits);
}

static void
store_tile (SfMatcher *matcher, gint column, gint row, gint height,
            guint64 *bits)
{
  if (matcher->rule.inverted)
    for (gint y = 0; y < height; y++)
      bits[y] = ~bits[y];
  if (matcher->wall)
    {
      const guint64 *allowed = sf_matcher_tile (matcher->wall, column, row);

      for (gint y = 0; y < height; y++)
        bits[y] &= allowed[y];
    }
  sf_plane_store (matcher->open, column, row, bits);
}

static gboolean
may_match (const SfPlane *open, gint column, gint row)
{
  return column < open->columns && sf_thread_owns ((SfPoint){ column, row })
         && !sf_grid_peek (open, column, row);
}

SfRect
sf_choose_block (const SfPlane *plane, SfPoint tile, const SfSource *source,
                 gint widest_read, gint *n_read)
{
  gint block = SF_READ_WIDTH / SF_TILE, first = tile.x, end = tile.x + 1;
  gint most = source->pixels ? SF_MAX_BLOCK_TILES : widest_read / SF_TILE;

  while (block < most && *n_read >= 4 * block)
    block *= 2;
  while (first % block && may_match (plane, first - 1, tile.y))
    first--;
  while (end % block && may_match (plane, end, tile.y))
    end++;
  /* Threads would fight over the count, and by then it is large enough. */
  if (!plane->job->crew)
    {
      *n_read += end - first;
      sf_job_report (plane->job, MATCHING_SHARE * plane->used.width
                                     * plane->used.height / plane->columns
                                     / plane->rows);
    }
  return sf_rect_union (sf_grid_tile_rect (plane, first, tile.y),
                        sf_grid_tile_rect (plane, end - 1, tile.y));
}

const guint64 *
sf_matcher_match (SfMatcher *matcher, gint column, gint row)
{
  SfPlane *open = matcher->open;

  if (sf_rect_contains (matcher->window, (SfPoint){ column, row }))
    return sf_matcher_tile (matcher->whole, column, row);
  if (!matcher->source)
    return sf_empty_tile;

  SfRect part =
      sf_choose_block (open, (SfPoint){ column, row }, matcher->source,
                       SF_READ_WIDTH, &matcher->matched_tiles);
  guint64 bits[SF_MAX_BLOCK_TILES * SF_TILE];

  memset (bits, 0, ((part.width + 63) & ~63) * sizeof *bits);
  test_block (matcher, part, bits);
  for (gint x = 0; x < part.width; x += SF_TILE)
    store_tile (matcher, (part.x + x) / SF_TILE, row, part.height, bits + x);
  return sf_grid_peek (open, column, row);
}

static void
match_band (SfRect band, gpointer matcher)
{
  SF_FOREACH_CELL (cell, band)
    sf_matcher_tile (matcher, cell.x, cell.y);
}

void
sf_matcher_match_all (SfMatcher *matcher, SfRect tiles)
{
  sf_job_share_tiles (matcher->open->job, tiles, 1, match_band, matcher);
}

void
sf_matcher_narrow (SfMatcher *matcher, SfPlane *plane)
{
  sf_matcher_match_all (matcher, plane->used);
  sf_plane_combine (plane, SF_PLANE_INTERSECT, matcher->open);
}
