#include "outline.h"

#include <math.h>

#include "base/share.h"

#define SHORTEST_SIGHT 3
/* A dot is an island of ink with no longer an outline than this. */
#define LONGEST_DOT 96
/* A dot with so many pixels of dots' outlines within reach is screentone or
 * grain. A dotted line has at most about half as many. */
#define CROWD 220

typedef struct
{
  guint32 length;
  gboolean is_dot;
} Outline;

typedef struct
{
  SfSite *sites;
  gssize count;
  gfloat unit;
} Ring;

/* Walks with the ink on the left, starting below it. */
static Outline
trace_one (const SfPlane *paper, SfPlane *traced, SfPoint start, gfloat unit,
           SfList *sites)
{
  SfPoint at = start, heading = { 1, 0 };
  gsize first = sites->length;
  gint left_turns = 0;

  do
    {
      SfPoint left = { heading.y, -heading.x };
      SfPoint ahead = sf_point_add (at, heading);

      if (heading.x == 1)
        sf_plane_set (traced, at.x, at.y);

      gboolean blocked = !sf_plane_get (paper, ahead.x, ahead.y);

      if (!blocked && sf_plane_get (paper, ahead.x + left.x, ahead.y + left.y))
        {
          /* Round a corner of the ink, which is listed on leaving it. */
          at = sf_point_add (ahead, left);
          heading = left;
          left_turns++;
          continue;
        }
      SF_LIST_PUSH (paper->job, sites, SfSite, at.x + left.x, at.y + left.y, 0,
                    0);
      left_turns -= blocked;
      if (blocked)
        heading = (SfPoint){ -left.x, -left.y };
      else
        at = ahead;
    }
  while (at.x != start.x || at.y != start.y || heading.x != 1);

  gsize length = sites->length - first;

  sf_job_tick (paper->job);
  return (Outline){ length,
                    left_turns > 0 && (gfloat) length <= LONGEST_DOT * unit };
}

/* At the end of a stroke, the outline on both sides has come from the same
 * direction. Strokes differ in width, so this looks at several distances. A
 * speck is too short for any of them, and has no ends. */
static void
find_directions (gsize first, gsize end, gpointer ring)
{
  SfSite *sites = ((Ring *) ring)->sites;
  gssize count = ((Ring *) ring)->count;
  gssize shortest = lroundf (SHORTEST_SIGHT * ((Ring *) ring)->unit),
         longest = shortest * SF_OUTLINE_SIGHT / SHORTEST_SIGHT;

  for (gssize sight = shortest; sight <= longest && 3 * sight <= count;
       sight *= 2)
    for (gssize i = (gssize) first; i < (gssize) end; i++)
      {
        SfSite *site = &sites[i];
        const SfSite *before =
            &sites[i >= sight ? i - sight : i - sight + count];
        const SfSite *after =
            &sites[i + sight < count ? i + sight : i + sight - count];
        gfloat ax = (gfloat) (site->x - before->x),
               ay = (gfloat) (site->y - before->y);
        gfloat bx = (gfloat) (site->x - after->x),
               by = (gfloat) (site->y - after->y);
        gfloat x = ax + bx, y = ay + by;

        /* Only where the ink bulges, and not where the paper does. */
        if ((x == 0 && y == 0)
            || (ax * by - ay * bx < 0
                && x * x + y * y < 3.6f * (gfloat) (sight * sight)))
          continue;

        gfloat scale =
            1
            / MAX (sqrtf (2 * (ax * ax + ay * ay + bx * bx + by * by)),
                   2.0f * (gfloat) sight);

        x *= scale;
        y *= scale;
        if (x * x + y * y
            > site->point_x * site->point_x + site->point_y * site->point_y)
          {
            site->point_x = x;
            site->point_y = y;
          }
      }
}

gboolean
sf_dots_are_crowded (const SfPlane *dots, SfPoint at, gfloat unit, gfloat share)
{
  gint reach = (gint) (SF_OUTLINE_REACH * unit);
  guint count = 0, crowd = (guint) (share * CROWD * unit);

  for (gint y = at.y - reach; y < at.y + reach && count < crowd; y++)
    for (gint x = -reach; x < reach; x += SF_TILE)
      count += sf_count_bits (sf_plane_read (dots, at.x + x, y, FALSE)
                              & sf_bits_between (0, MIN (reach - x - 1, 63)));
  return count >= crowd;
}

static void
trace_all (const SfPlane *paper, gfloat unit, SfList *sites, SfList *outlines)
{
  SfPlane *traced = sf_plane_new_like (paper);

  SF_FOREACH_CELL (cell, paper->used)
    for (gint y = cell.y * SF_TILE; y < (cell.y + 1) * SF_TILE; y++)
      {
        /* Every outline has a pixel of paper right below ink. */
        guint64 starts = sf_plane_word (paper, cell.x, y)
                         & ~sf_plane_word (paper, cell.x, y - 1);

        while (starts && (starts &= ~sf_plane_word (traced, cell.x, y)))
          *(Outline *) sf_list_add (paper->job, outlines, sizeof (Outline)) =
              trace_one (
                  paper, traced,
                  (SfPoint){ cell.x * SF_TILE + sf_lowest_bit (starts), y },
                  unit, sites);
      }
  sf_grid_free (traced);
}

/* A short stroke is longer one way than the other. */
static gboolean
is_round (const SfSite *sites, gsize count)
{
  SfRect box = { 0 }, turned = { 0 };

  for (const SfSite *site = sites; site < sites + count; site++)
    {
      box = sf_rect_union (box, (SfRect){ site->x, site->y, 2, 2 });
      turned = sf_rect_union (
          turned, (SfRect){ site->x + site->y, site->x - site->y, 3, 3 });
    }
  return 2 * MAX (box.width, box.height) <= 3 * MIN (box.width, box.height)
         && 2 * MAX (turned.width, turned.height)
                <= 3 * MIN (turned.width, turned.height);
}

static SfPlane *
draw_dots (const SfPlane *paper, const SfSite *sites, const SfList *outlines)
{
  SfPlane *dots = sf_plane_new_like (paper);

  for (gsize i = 0; i < outlines->length; i++)
    {
      Outline outline = SF_LIST_AT (outlines, Outline, i);
      gboolean counts = outline.is_dot && is_round (sites, outline.length);

      for (gsize k = 0; k < outline.length && counts; k++)
        sf_plane_set (dots, sites[k].x, sites[k].y);
      sites += outline.length;
    }
  return dots;
}

/* Wherever the trace began. */
static SfPoint
find_top (const Ring *ring)
{
  const SfSite *top = ring->sites;

  for (gssize i = 1; i < ring->count; i++)
    if (sf_site_precedes (&ring->sites[i], top))
      top = &ring->sites[i];
  return (SfPoint){ top->x, top->y };
}

SfPlane *
sf_outline_trace (const SfPlane *paper, gfloat unit, SfList *sites)
{
  SfJob *job = paper->job;
  SfList outlines = { 0 };

  trace_all (paper, unit, sites, &outlines);

  SfPlane *dots = draw_dots (paper, sites->items, &outlines);
  Ring ring = { sites->items, 0, unit };

  sites->length = 0;
  for (gsize i = 0; i < outlines.length; i++, ring.sites += ring.count)
    {
      Outline outline = SF_LIST_AT (&outlines, Outline, i);

      ring.count = outline.length;
      sf_job_tick (job);
      if (!ring.count
          || (outline.is_dot
              && sf_dots_are_crowded (dots, find_top (&ring), unit, 1)))
        continue;
      sf_job_share_items (job, outline.length, find_directions, &ring);
      memmove (&SF_LIST_AT (sites, SfSite, sites->length), ring.sites,
               outline.length * sizeof (SfSite));
      sites->length += outline.length;
    }
  sf_list_clear (job, &outlines);
  return dots;
}
