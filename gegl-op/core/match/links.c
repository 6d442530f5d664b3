#include "links.h"

#include <math.h>

/* A tile, with a pixel more on the left, on the right and below. */
#define PATCH_WIDTH (SF_TILE + 2)
#define PATCH_HEIGHT (SF_TILE + 1)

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
  links->colors = SF_NEW (job, SfColor, (gsize) PATCH_WIDTH * PATCH_HEIGHT);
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
  sf_free (job, links->colors);
  sf_free (job, links);
}

static gboolean
is_walled_off (SfLinks *links, SfPoint at)
{
  return links->wall && !sf_matcher_get (links->wall, at.x, at.y);
}

/* Pixels that the flood may not enter get NaN, which is near nothing. */
static void
read_patch (SfLinks *links, SfRect patch)
{
  const SfSource *source = links->rule.source;
  SfRect part = sf_rect_intersect (patch, sf_grid_bounds (links->planes[0]));
  gsize stride, size = sf_source_pixel_size (source);

  /* First, in case the wall and the picture are read through one buffer. */
  if (links->wall)
    sf_matcher_match_all (links->wall, sf_rect_to_tiles (part));

  const guint8 *pixels = sf_source_read (source, part, &stride);
  SfColor *color = links->colors;

  SF_FOREACH_CELL (at, patch)
    *color++ = sf_rect_contains (part, at) && !is_walled_off (links, at)
                   ? sf_source_decode (source, pixels + (at.y - part.y) * stride
                                                   + (at.x - part.x) * size)
                   : (SfColor){ .alpha = NAN };
}

static void
link_tile (SfLinks *links, gint column, gint row)
{
  read_patch (links, (SfRect){ column * SF_TILE - 1, row * SF_TILE, PATCH_WIDTH,
                               PATCH_HEIGHT });
  for (gint link = 0; link < links->n_links; link++)
    {
      gint offset = sf_link_steps[link].y * PATCH_WIDTH + sf_link_steps[link].x;
      guint64 bits[SF_TILE] = { 0 };

      for (gint y = 0; y < SF_TILE; y++)
        for (gint x = 0; x < SF_TILE; x++)
          {
            const SfColor *color = &links->colors[y * PATCH_WIDTH + x + 1];

            bits[y] |=
                (guint64) sf_rule_is_near (&links->rule, color, color + offset)
                << x;
          }
      sf_plane_store (links->planes[link], column, row, bits);
    }
  sf_job_report (links->planes[0]->job, 0);
}

guint64
sf_links_word (SfLinks *links, SfLink link, gint column, gint y)
{
  SfPlane *plane = links->planes[link];

  if (!sf_grid_contains (plane, column * SF_TILE, y))
    return 0;
  if (!sf_grid_peek (plane, column, y >> 6))
    link_tile (links, column, y >> 6);
  return sf_plane_word (plane, column, y);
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

  return (gboolean) (sf_links_word (links, link, from.x >> 6, from.y)
                         >> (from.x & 63)
                     & 1);
}

gboolean
sf_links_join_distant (SfLinks *links, SfPoint from, SfPoint to)
{
  SfColor first = sf_source_color_at (links->rule.source, from);
  SfColor second = sf_source_color_at (links->rule.source, to);

  return sf_rule_is_near (&links->rule, &first, &second)
         && !is_walled_off (links, to);
}
