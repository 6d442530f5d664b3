#include "links.h"

/* Tiles side by side, and the pixels around them that they link to. */
typedef struct
{
  SfRect tiles, part; /* both in pixels */
  const guint8 *pixels;
  gsize stride, size;
} Block;

static gboolean
is_walled_off (SfLinks *links, SfPoint at)
{
  return links->wall && !sf_matcher_get (links->wall, at.x, at.y);
}

static const guint8 *
pixel_at (const Block *block, gint x, gint y)
{
  return block->pixels + (y - block->part.y) * block->stride
         + (x - block->part.x) * block->size;
}

/* The block's pixels that have a neighbour at `step`. */
static SfRect
find_starts (const Block *block, SfPoint step)
{
  SfRect ends = block->part;

  ends.x -= step.x;
  ends.y -= step.y;
  return sf_rect_intersect (block->tiles, ends);
}

/* At the picture's left edge, a link to the south-west reads the end of the row
 * above. store_tile() drops it. */
static void
test_by_range (const SfLinks *links, const Block *block, SfPoint step,
               guint64 *bits)
{
  SfRect starts = find_starts (block, step);
  const guint8 *pixels = pixel_at (block, block->tiles.x, block->tiles.y);
  SfRange range = links->range;
  guint64 visible[SF_MAX_BLOCK_TILES * SF_TILE];

  if (!starts.width)
    return;
  starts.width += starts.x - block->tiles.x;
  range.step = step.y * (gssize) block->stride + step.x * (gssize) block->size;
  sf_test_range (links->kernel, &range, pixels, block->stride, starts, bits);
  for (gint end = 0; end < 2 && sf_source_has_alpha (links->rule.source); end++)
    {
      sf_test_range (links->kernel, &links->visible, pixels + end * range.step,
                     block->stride, starts, visible);
      for (gint x = 0; x < starts.width; x += SF_TILE)
        for (gint y = 0; y < starts.height; y++)
          bits[x + y] &= visible[x + y];
    }
}

/* For the tile that begins at `x`. Its first column is place 1. */
static void
test_by_distance (const SfLinks *links, const Block *block, gint x,
                  guint64 *const *bits)
{
  SfRect part = sf_rect_intersect (
      block->part, (SfRect){ x - 1, block->part.y, SF_TILE + 2, SF_TILE + 1 });
  SfPlaces rows[2] = { 0 };

  for (gint y = -1; y < block->tiles.height; y++)
    {
      if (y + 1 < part.height)
        links->gauge.place (&links->rule,
                            pixel_at (block, part.x, part.y + y + 1),
                            1 + part.x - x, part.width, &rows[(y + 1) % 2]);
      for (gint link = 0; link < links->n_links && y >= 0; link++)
        links->gauge.compare (&links->rule, &rows[y % 2], 1,
                              &rows[(y + sf_link_steps[link].y) % 2],
                              1 + sf_link_steps[link].x,
                              &bits[link][x - block->tiles.x + y]);
    }
}

/* Keeps the links that end within the picture and the wall. */
static void
store_tile (SfLinks *links, const Block *block, SfLink link, gint x,
            guint64 *bits)
{
  SfPoint step = sf_link_steps[link];
  SfRect starts =
      sf_rect_intersect (find_starts (block, step),
                         (SfRect){ x, block->tiles.y, SF_TILE, SF_TILE });
  guint64 columns =
      starts.width
          ? sf_bits_between (starts.x - x, starts.x - x + starts.width - 1)
          : 0;

  for (gint y = 0; y < starts.height; y++)
    bits[y] &= columns;
  memset (bits + starts.height, 0, (SF_TILE - starts.height) * sizeof *bits);
  for (gint y = starts.y; y < starts.y + starts.height && links->wall; y++)
    bits[y & 63] &=
        sf_plane_word (links->wall->open, x >> 6, y)
        & sf_plane_read (links->wall->open, x + step.x, y + step.y, FALSE);
  sf_plane_store (links->planes[link], x >> 6, block->tiles.y >> 6, bits);
}

static void
link_block (SfLinks *links, SfPoint tile)
{
  const SfSource *source = links->rule.source;
  Block block = { sf_choose_block (links->planes[0], tile, source,
                                   SF_WIDEST_READ, &links->linked_tiles),
                  .size = sf_source_pixel_size (source) };
  gint left = links->n_links == SF_N_LINKS;
  guint64 words[SF_N_LINKS][SF_MAX_BLOCK_TILES * SF_TILE];
  guint64 *const bits[] = { words[0], words[1], words[2], words[3] };

  block.part =
      sf_rect_intersect ((SfRect){ block.tiles.x - left, block.tiles.y,
                                   left + block.tiles.width + 1, SF_TILE + 1 },
                         sf_grid_bounds (links->planes[0]));
  /* First, in case the wall and the picture are read through one buffer. */
  if (links->wall)
    sf_matcher_match_all (links->wall, sf_rect_to_tiles (block.part));
  block.pixels = sf_source_read (source, block.part, &block.stride);

  for (gint link = 0; link < links->n_links; link++)
    {
      memset (bits[link], 0,
              ((block.tiles.width + 63) & ~63) * sizeof (guint64));
      if (links->kernel)
        test_by_range (links, &block, sf_link_steps[link], bits[link]);
    }
  for (gint x = 0; x < block.tiles.width; x += SF_TILE)
    {
      if (!links->kernel)
        test_by_distance (links, &block, block.tiles.x + x, bits);
      for (gint link = 0; link < links->n_links; link++)
        store_tile (links, &block, link, block.tiles.x + x, bits[link] + x);
    }
}

SfLinks *
sf_links_new (SfJob *job, const SfRequest *request, const SfRule *rule,
              SfMatcher *wall)
{
  SfLinks *links = SF_NEW (job, SfLinks, 1);

  links->rule = *rule;
  links->wall = wall;
  links->n_links = request->diagonal ? SF_N_LINKS : SF_LINK_SOUTH + 1;
  for (gint i = 0; i < links->n_links; i++)
    links->planes[i] = sf_plane_new (job, request->width, request->height);
  links->gauge = sf_gauge_choose ();
  if (sf_rule_to_step_range (rule, &links->range))
    links->kernel = sf_kernel_choose ()->run;
  sf_range_above_zero (rule->source, &links->visible);
  links->visible.alpha_only = TRUE;
  return links;
}

void
sf_links_free (SfLinks *links)
{
  if (!links)
    return;

  SfJob *job = links->planes[0]->job;

  for (gint i = 0; i < links->n_links; i++)
    sf_grid_free (links->planes[i]);
  sf_free (job, links);
}

const guint64 *
sf_links_tile (SfLinks *links, SfLink link, gint column, gint row)
{
  SfPlane *plane = links->planes[link];

  if (!sf_grid_contains (plane, column * SF_TILE, row * SF_TILE))
    return sf_empty_tile;
  if (!sf_grid_peek (plane, column, row))
    link_block (links, (SfPoint){ column, row });
  return sf_grid_peek (plane, column, row);
}

gboolean
sf_links_join (SfLinks *links, SfPoint from, SfPoint step)
{
  if (step.y < 0 || (step.y == 0 && step.x < 0))
    {
      from = sf_point_add (from, step);
      step = (SfPoint){ -step.x, -step.y };
    }

  SfLink link = step.y == 0   ? SF_LINK_EAST
                : step.x == 0 ? SF_LINK_SOUTH
                : step.x > 0  ? SF_LINK_SOUTH_EAST
                              : SF_LINK_SOUTH_WEST;

  return sf_tile_get (sf_links_tile (links, link, from.x >> 6, from.y >> 6),
                      from.x, from.y);
}

gboolean
sf_links_join_distant (SfLinks *links, SfPoint from, SfPoint to)
{
  SfColor first = sf_source_color_at (links->rule.source, from);
  SfColor second = sf_source_color_at (links->rule.source, to);

  return sf_rule_is_near (&links->rule, &first, &second)
         && !is_walled_off (links, to);
}
