#include "matcher.h"

/* Memory is much faster when it is read in long rows. So once a fill has
 * proved large, it matches up to this many tiles side by side. */
#define MAX_BLOCK_TILES 64

/* The share of the progress bar that stands for reading the picture. */
#define MATCHING_SHARE 0.9

const gchar *
sf_simd_level (void)
{
  return sf_kernel_choose ()->name;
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
  matcher->needs_opaque = !sf_rule_as_plain (rule, &plain);
  if (sf_rule_to_range (&plain, &matcher->range))
    matcher->kernel = sf_kernel_choose ()->run;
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

static guint64
test_by_distance (const SfRule *rule, const guint8 *pixel, gint count)
{
  gsize size = sf_source_pixel_size (rule->source);
  guint64 bits = 0, near = 0;

  for (gint x = 0; x < count; x++, pixel += size)
    {
      if (x == 0 || memcmp (pixel, pixel - size, size) != 0)
        {
          SfColor color = sf_source_decode (rule->source, pixel);

          near = sf_rule_is_near (rule, &rule->target, &color);
        }
      bits |= near << x;
    }
  return bits;
}

static void
test_range (SfKernelFunc kernel, const SfRange *range, const guint8 *pixels,
            gsize stride, SfRect part, guint64 *bits)
{
  gsize size = sf_sample_size (range->sample) * range->channels;
  gint whole = part.width / SF_TILE, x = whole * SF_TILE;

  if (whole)
    kernel (range, pixels, stride, whole, part.height, bits);
  for (gint y = 0; y < part.height && x < part.width; y++)
    bits[x + y] =
        sf_range_test (range, pixels + y * stride + x * size, part.width - x);
}

static void
test_block (const SfMatcher *matcher, SfRect part, guint64 *bits)
{
  gsize stride, size = sf_source_pixel_size (matcher->source);
  const guint8 *pixels = sf_source_read (matcher->source, part, &stride);
  guint64 opaque[MAX_BLOCK_TILES * SF_TILE];
  SfRange range;

  if (matcher->kernel)
    {
      test_range (matcher->kernel, &matcher->range, pixels, stride, part, bits);
      if (!matcher->needs_opaque)
        return;
      memset (opaque, 0,
              (gsize) (part.width + SF_TILE - 1) / SF_TILE
                  * sizeof sf_full_tile);
      sf_range_opaque (matcher->source, &range);
      test_range (matcher->kernel, &range, pixels, stride, part, opaque);
    }
  for (gint x = 0; x < part.width; x += SF_TILE)
    for (gint y = 0; y < part.height; y++)
      if (!matcher->kernel || opaque[x + y] != SF_ALL_BITS)
        bits[x + y] =
            test_by_distance (&matcher->rule, pixels + y * stride + x * size,
                              MIN (SF_TILE, part.width - x));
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

static gint
block_tiles (const SfMatcher *matcher)
{
  gint tiles = SF_READ_WIDTH / SF_TILE;

  if (matcher->source->pixels && matcher->kernel)
    while (tiles < MAX_BLOCK_TILES
           && matcher->matched_tiles >= 4 * (guint64) tiles)
      tiles *= 2;
  return tiles;
}

const guint64 *
sf_matcher_match (SfMatcher *matcher, gint column, gint row)
{
  SfPlane *open = matcher->open;

  if (sf_rect_contains (matcher->window, (SfPoint){ column, row }))
    return sf_matcher_tile (matcher->whole, column, row);
  if (!matcher->source)
    return sf_empty_tile;

  gint block = block_tiles (matcher);
  gint first = column, end = column + 1;

  while (first % block && !sf_grid_peek (open, first - 1, row))
    first--;
  while (end % block && end < open->columns && !sf_grid_peek (open, end, row))
    end++;

  SfRect part = sf_rect_union (sf_grid_tile_rect (open, first, row),
                               sf_grid_tile_rect (open, end - 1, row));
  guint64 bits[MAX_BLOCK_TILES * SF_TILE];

  test_block (matcher, part, bits);
  for (gint i = first; i < end; i++)
    store_tile (matcher, i, row, part.height,
                bits + (gsize) (i - first) * SF_TILE);
  matcher->matched_tiles += end - first;
  sf_job_report (open->job, MATCHING_SHARE * (gdouble) matcher->matched_tiles
                                / open->columns / open->rows);
  return sf_grid_peek (open, column, row);
}

void
sf_matcher_match_all (SfMatcher *matcher, SfRect tiles)
{
  SF_FOREACH_CELL (cell, tiles)
    sf_matcher_tile (matcher, cell.x, cell.y);
}
