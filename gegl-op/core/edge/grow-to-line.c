/* grow-to-line: the region and all other paper share out the ink between them,
 * as the cells of flats do. The sharing does not depend on which side asks, so
 * fills from both sides meet under a line, and neither enters the other's
 * paper. */
#include "algorithms/reach.h"
#include "grow.h"
#include "tide.h"

/* So near to black, or to white on a dark page, an area is a bold stroke. */
#define SOLID_INK 32

enum
{
  THEIRS,
  OURS,
};

/* A threshold stops at a fainter tone than the reading of ink does. The paper
 * between the two is the flank of a line, on either side of it. */
static SfPlane *
find_flanks (SfFill *fill, const SfInk *ink)
{
  SfPlane *bare = sf_plane_copy (ink->paper);
  SfMatcher *alike = sf_matcher_new_alike (
      &fill->job, fill->request, fill->sample, fill->request->threshold);

  sf_matcher_narrow (alike, bare);
  sf_matcher_free (alike);
  sf_plane_combine (bare, SF_PLANE_ADD, fill->region);

  SfPlane *flanks =
      sf_flood_from_plane (sf_plane_copy (ink->paper), bare, FALSE);

  sf_plane_combine (flanks, SF_PLANE_SUBTRACT, bare);
  sf_grid_free (bare);
  return flanks;
}

static SfPlane *
find_solid_ink (SfFill *fill, const SfInk *ink)
{
  gdouble tone = ink->style.paper.is_dark ? 255 : 0;
  SfMatcher *solid =
      sf_matcher_new_near (&fill->job, fill->request,
                           (SfColor){ { tone, tone, tone }, 255 }, SOLID_INK);
  SfPlane *areas = sf_plane_copy (ink->paper);

  sf_matcher_narrow (solid, areas);
  sf_matcher_free (solid);
  return areas;
}

/* Adds to the levels of ink up to `level`, and frees `more`. The region stays
 * paper, and so does what lies beyond its gaps. */
static void
count_as_ink (SfFill *fill, SfPlane *more, SfInkLevel level, SfPlane **levels)
{
  sf_plane_combine (more, SF_PLANE_SUBTRACT, fill->region);
  if (fill->paper)
    sf_plane_combine (more, SF_PLANE_SUBTRACT, fill->paper);
  for (SfInkLevel i = 0; i <= level; i++)
    sf_plane_combine (levels[i], SF_PLANE_ADD, more);
  sf_grid_free (more);
}

static void
add_paper (SfTide *tide, const SfPlane *region, const SfPlane *ink)
{
  for (gint y = 0; y < ink->height; y++)
    for (gint x = 0; x < ink->width; x += SF_TILE)
      {
        guint64 ours = sf_plane_word (region, x >> 6, y),
                paper = ~sf_plane_word (ink, x >> 6, y)
                        & sf_bits_between (0, MIN (ink->width - 1 - x, 63));

        while (paper)
          {
            guint32 owner = ours >> sf_lowest_bit (paper) & 1 ? OURS : THEIRS;
            guint64 same = paper & (owner == OURS ? ours : ~ours);
            gint start, length = sf_take_run (&same, &start);

            sf_tide_add_paper (tide, x + start, x + start + length, y, owner);
            paper &= ~sf_bits_between (0, start + length - 1);
          }
      }
}

/* `window` may reach round the edges of a wrapped picture. */
static void
take_our_ink (SfFill *fill, const SfPlane *limit, const SfPlane *ink,
              const guint32 *claim, SfRect window)
{
  for (gint y = 0; y < ink->height; y++)
    for (gint x = 0; x < ink->width; x += SF_TILE)
      for (guint64 bits = sf_plane_word (ink, x >> 6, y); bits;
           bits &= bits - 1, claim++)
        {
          SfPoint at = { window.x + x + sf_lowest_bit (bits), window.y + y };

          if ((*claim & SF_OWNER_MASK) == OURS
              && sf_plane_get (limit, at.x, at.y))
            sf_plane_set (fill->region, at.x, at.y);
        }
}

void
sf_fill_grow_to_line (SfFill *fill, const SfPlane *limit)
{
  const SfRequest *request = fill->request;
  SfInk *ink = sf_fill_get_ink (fill);
  SfRect page = sf_grid_bounds (limit), window;
  SfPlane *levels[SF_N_INK_LEVELS];

  /* The far side of the widest line that can be met under must be in sight. */
  sf_plane_measure (limit, &window);
  window = sf_rect_pad (request->wrap ? page : window, request->grow + 1);
  if (!request->wrap)
    window = sf_rect_intersect (window, page);
  sf_ink_read (ink, sf_rect_to_tiles (sf_rect_intersect (window, page)));
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    levels[i] = sf_plane_copy (ink->levels[i]);
  count_as_ink (fill, find_solid_ink (fill, ink), SF_INK_STRONG, levels);
  if (request->match != SF_MATCH_LINE_ART)
    count_as_ink (fill, find_flanks (fill, ink), SF_INK_FAINT, levels);
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    {
      SfPlane *whole = levels[i];

      levels[i] = sf_plane_copy_part (whole, window);
      sf_grid_free (whole);
    }

  SfPlane *region = sf_plane_copy_part (fill->region, window);
  SfTide tide = sf_tide_new (levels, levels[SF_INK_STRONG]);

  add_paper (&tide, region, levels[SF_INK_FAINT]);

  guint32 *claims = sf_tide_rise (&tide);

  take_our_ink (fill, limit, levels[SF_INK_FAINT], claims, window);
  sf_free (&fill->job, claims);
  sf_grid_free (region);
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_grid_free (levels[i]);
}
