#include "paper.h"

#include "algorithms/reach.h"

/* Outlines may have a colour that is this dark in every channel. */
#define INKY 96

SfPoint
sf_paper_nearest (const SfInk *ink, const SfRequest *request, SfPoint at)
{
  const SfPlane *paper = ink->paper;
  const SfStyle *style = &ink->style;

  if (sf_plane_get (paper, at.x, at.y))
    return at;

  /* A click on the rim of an area means that area, and not its neighbour. */
  SfMatcher *alike =
      sf_matcher_new_alike (paper->job, request, at, style->grain - 1);
  SfRect around = sf_rect_pad ((SfRect){ at.x, at.y, 1, 1 }, 3 * style->broad);
  gint rim = style->thin + style->blur, least = G_MAXINT;
  SfPoint nearest = at;

  SF_FOREACH_CELL (near, around)
    if (sf_plane_get (paper, near.x, near.y))
      {
        gint x = near.x - at.x, y = near.y - at.y, cost = x * x + y * y;

        if (cost > 2 * rim * rim || !sf_matcher_get (alike, near.x, near.y))
          cost += 2 * rim * rim;
        nearest = cost < least ? near : nearest;
        least = MIN (least, cost);
      }
  sf_matcher_free (alike);
  return nearest;
}

static gboolean
could_be_ink (const SfStyle *style, SfColor color)
{
  gboolean is_inky = color.alpha > 0;

  for (gint i = 0; i < 3; i++)
    is_inky &=
        (style->paper.is_dark ? 255 - color.channel[i] : color.channel[i])
        < INKY;
  return is_inky;
}

/* Those of 64 pixels that have something set within `reach`, which is below 64.
 */
static guint64
keep_near (guint64 bits, const SfPlane *plane, gint column, gint y, gint reach)
{
  guint64 left = 0, row = 0, right = 0;

  if (!bits)
    return 0;
  for (gint v = y - reach; v <= y + reach; v++)
    {
      left |= sf_plane_word (plane, column - 1, v);
      row |= sf_plane_word (plane, column, v);
      right |= sf_plane_word (plane, column + 1, v);
    }

  guint64 near = row;

  for (gint i = 1; i <= reach; i++)
    near |= row << i | left >> (64 - i) | row >> i | right << (64 - i);
  return bits & near;
}

/* Those of 64 pixels of ink that lie on the slope up to a stronger line. */
static guint64
keep_flanks (guint64 bits, const SfInk *ink, gint column, gint y, gint blur)
{
  const SfPlane *plain = ink->levels[SF_INK_PLAIN],
                *strong = ink->levels[SF_INK_STRONG];
  guint64 flanks = keep_near (bits & ~sf_plane_word (plain, column, y), plain,
                              column, y, blur);

  bits &= sf_plane_word (plain, column, y) & ~sf_plane_word (strong, column, y);
  for (gint i = 0, x = column * SF_TILE; i < 4 && bits; i++)
    {
      SfPoint way = sf_neighbours[i];

      flanks |=
          bits
          & sf_plane_read (strong, x + blur * way.x, y + blur * way.y, FALSE)
          & ~sf_plane_read (plain, x - blur * way.x, y - blur * way.y, FALSE);
    }
  return flanks;
}

typedef struct
{
  const SfPlane *region;
  const SfInk *ink;
  SfMatcher *alike;
  gint blur, reach; /* of the flanks, and of the same colour */
  SfPlane *open;
} Rim;

/* Those of 64 pixels that have no other paper beside them. The rest are on the
 * crest of a fine line, or beyond it. */
static guint64
keep_near_side (guint64 bits, const Rim *rim, gint column, gint y)
{
  for (gint i = 0; i < 4 && bits; i++)
    {
      SfPoint at =
          sf_point_add ((SfPoint){ column * SF_TILE, y }, sf_neighbours[i]);

      bits &= ~sf_plane_read (rim->ink->paper, at.x, at.y, FALSE)
              | sf_plane_read (rim->region, at.x, at.y, FALSE);
    }
  return bits;
}

static void
find_rim (SfRect band, gpointer data)
{
  const Rim *rim = data;

  SF_FOREACH_CELL (cell, band)
    {
      const guint64 *ink =
          sf_plane_tile (rim->ink->levels[SF_INK_FAINT], cell.x, cell.y);
      guint64 bits[SF_TILE];

      if (ink == sf_empty_tile)
        continue;

      const guint64 *alike = sf_matcher_tile (rim->alike, cell.x, cell.y);

      for (gint i = 0, y = cell.y * SF_TILE; i < SF_TILE; i++, y++)
        {
          guint64 same = ink[i] & alike[i],
                  near = keep_near (ink[i], rim->region, cell.x, y, rim->blur);

          bits[i] = keep_flanks (keep_near_side (near, rim, cell.x, y),
                                 rim->ink, cell.x, y, rim->blur)
                    | keep_near (same, rim->region, cell.x, y, rim->reach);
        }
      sf_plane_store (rim->open, cell.x, cell.y, bits);
    }
}

/* Whether most pixels around this one are just like it. */
static gboolean
is_flat (SfMatcher *alike, SfPoint at)
{
  SfRect around = { at.x - 2, at.y - 2, 5, 5 };
  gint count = 0;

  SF_FOREACH_CELL (near, around)
    count += sf_matcher_get (alike, near.x, near.y);
  return 3 * count > around.width * around.height;
}

void
sf_paper_add_rim (SfPlane *region, const SfInk *ink, const SfRequest *request,
                  SfPoint sample)
{
  const SfStyle *style = &ink->style;
  Rim rim = { region, ink,
              sf_matcher_new_alike (region->job, request, sample,
                                    style->grain - 1),
              /* A clean edge unmixes the flanks itself. */
              request->edge == SF_EDGE_CLEAN ? 0 : style->blur, SF_TILE - 1,
              sf_plane_new_like (region) };

  /* Lines of the sample's colour must not lead the fill away. */
  if (style->is_scan || !is_flat (rim.alike, sample)
      || could_be_ink (style, sf_source_color_at (request->picture, sample)))
    rim.reach = MIN (rim.reach, style->thin + style->blur + 2);
  sf_job_share_tiles (
      region->job,
      sf_rect_intersect (sf_rect_pad (region->used, 1), ink->tiles), 1,
      find_rim, &rim);
  sf_matcher_free (rim.alike);
  for (gsize i = 0; i < request->n_keep_out; i++)
    {
      SfPoint dry = sf_request_place (request, request->keep_out[i]);

      sf_plane_edit (rim.open, dry.x >> 6, dry.y >> 6)[dry.y & 63] &=
          ~((guint64) 1 << (dry.x & 63));
    }
  sf_plane_combine (rim.open, SF_PLANE_ADD, region);

  SfPlane *whole = sf_flood_from_plane (rim.open, region, request->diagonal);

  sf_plane_combine (region, SF_PLANE_ADD, whole);
  sf_grid_free (whole);
}
