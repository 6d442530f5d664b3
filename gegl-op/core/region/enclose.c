/* What runs out of the loop is what a fill from just outside it would reach.
 * The rest of the paper inside is enclosed. */
#include "enclose.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/loop.h"
#include "grain.h"
#include "match/usual.h"

/* Blank paper is this light in every channel, and lighter than paint by so
 * much, or than paint with grain. */
#define DARKEST_BLANK 200
#define LIGHTER 8
#define LIGHTER_THAN_GRAIN 48
#define CLEAR (255 + LIGHTER_THAN_GRAIN)

static SfRect
find_box (const SfRequest *request)
{
  SfRect box = { 0 };

  for (gsize i = 0; i < request->n_loop; i++)
    {
      gint64 x = (gint64) request->loop[i].x - request->origin.x,
             y = (gint64) request->loop[i].y - request->origin.y;

      box = sf_rect_union (
          box, (SfRect){ (gint) CLAMP (x, 0, request->width - 1),
                         (gint) CLAMP (y, 0, request->height - 1), 1, 1 });
    }
  return box;
}

SfPlane *
sf_loop_draw (SfJob *job, const SfRequest *request)
{
  SfPlane *inside = sf_plane_new (job, request->width, request->height);
  SfList runs = { 0 };

  sf_loop_add_runs (
      job, &(SfHint){ .points = request->loop, .n_points = request->n_loop },
      (SfRect){ request->origin.x, request->origin.y, request->width,
                request->height },
      &runs);
  while (runs.length)
    {
      SfColorRun run = SF_LIST_POP (&runs, SfColorRun);

      for (gint x = run.x; x < run.end; x++)
        sf_plane_set (inside, x, run.y);
      sf_job_report (job, 0);
    }
  sf_list_clear (job, &runs);
  if (inside->used.width == 0)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("enclose: no part of the picture is inside the loop"));
  return inside;
}

/* The pixels inside that touch one outside, or the picture's edge. */
static SfPlane *
find_edge (const SfPlane *inside)
{
  SfPlane *edge = sf_plane_new_like (inside);

  SF_FOREACH_CELL (cell, inside->used)
    for (gint y = cell.y * SF_TILE; y < (cell.y + 1) * SF_TILE; y++)
      {
        guint64 bits = sf_plane_word (inside, cell.x, y), within = bits;

        for (gint i = 0; i < 8 && within; i++)
          within &=
              sf_plane_read (inside, cell.x * SF_TILE + sf_neighbours[i].x,
                             y + sf_neighbours[i].y, FALSE);
        if (bits != within)
          sf_plane_add_word (edge, cell.x, y, bits & ~within);
      }
  return edge;
}

SfPoint
sf_loop_find_paper (const SfPlane *inside, const SfRequest *request)
{
  SfPlane *edge = find_edge (inside);
  SfPoint sample = { 0 };

  sf_find_usual_color (edge, request, &sample);
  sf_grid_free (edge);
  return sample;
}

static gint
measure_blankness (SfColor color)
{
  gdouble least =
      fmin (color.channel[0], fmin (color.channel[1], color.channel[2]));

  if (color.alpha < 128)
    return color.alpha > 0 ? 0 : CLEAR;
  return (gint) fmin (fmax (least, 0), 255);
}

gboolean
sf_loop_find_blank (SfFill *fill, const SfPlane *inside, SfPoint along,
                    SfPoint *blank)
{
  const SfSource *picture = fill->request->picture;
  gint own = measure_blankness (sf_source_color_at (picture, along)),
       least =
           MAX (own
                    + (sf_seed_is_on_grain (fill, along) ? LIGHTER_THAN_GRAIN
                                                         : LIGHTER),
                DARKEST_BLANK);
  guint64 counts[CLEAR + 1] = { 0 }, most = 0;

  if (least > (sf_source_has_alpha (picture) ? CLEAR : 255))
    return FALSE;
  SF_FOREACH_CELL (cell, inside->used)
    {
      SfRect rect = sf_grid_tile_rect (inside, cell.x, cell.y);
      gsize stride, size = sf_source_pixel_size (picture);
      const guint8 *pixels = sf_source_read (picture, rect, &stride);

      for (gint y = 0; y < rect.height; y += 2)
        for (gint x = 0; x < rect.width; x += 2)
          {
            gint blankness = measure_blankness (
                sf_source_decode (picture, pixels + y * stride + x * size));

            if (blankness >= least
                && sf_plane_get (inside, rect.x + x, rect.y + y)
                && ++counts[blankness] > most)
              {
                most = counts[blankness];
                *blank = (SfPoint){ rect.x + x, rect.y + y };
              }
          }
      sf_job_report (inside->job, 0);
    }
  return most > 0;
}

/* Dry points count as outside too. */
static SfList
list_starts (const SfPlane *inside, const SfRequest *request)
{
  SfPlane *edge = find_edge (inside);
  SfList starts = { 0 };

  SF_FOREACH_CELL (cell, edge->used)
    for (gint y = cell.y * SF_TILE; y < (cell.y + 1) * SF_TILE; y++)
      for (guint64 bits = sf_plane_word (edge, cell.x, y); bits;
           bits &= bits - 1)
        for (gint i = 0; i < 8; i++)
          {
            SfPoint at = sf_point_add (
                sf_neighbours[i],
                (SfPoint){ cell.x * SF_TILE + sf_lowest_bit (bits), y });

            if (!sf_plane_get (inside, at.x, at.y))
              SF_LIST_PUSH (inside->job, &starts, SfPoint, at.x, at.y);
          }
  for (gsize i = 0; i < request->n_keep_out; i++)
    *(SfPoint *) sf_list_add (inside->job, &starts, sizeof (SfPoint)) =
        sf_request_place (request, request->keep_out[i]);
  sf_grid_free (edge);
  return starts;
}

SfPlane *
sf_enclose (SfSearch *search, const SfPlane *inside)
{
  const SfRequest *request = search->fill->request;
  SfList starts = list_starts (inside, request);

  search->starts = starts.items;
  search->n_starts = starts.length;

  SfPlane *outside = sf_search_rooms (
      search, sf_search_window (search, find_box (request), 1), FALSE);
  SfPlane *enclosed = sf_plane_copy (inside);

  search->starts = NULL;
  search->n_starts = 0;
  sf_matcher_narrow (search->matcher, enclosed);
  sf_plane_combine (enclosed, SF_PLANE_SUBTRACT, outside);
  sf_grid_free (outside);
  sf_list_clear (inside->job, &starts);
  return enclosed;
}
