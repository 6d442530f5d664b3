/* Finds the rooms that hold the seeds, looking at as little of the picture as
 * it can. */
#include "gaps.h"

#include "algorithms/reach.h"
#include "ink/paper.h"
#include "judge.h"

#define FIRST_MARGIN 128
#define MARGIN_GROWTH 2

static gint
given_gap (const SfRequest *request)
{
  return request->match == SF_MATCH_LINE_ART ? 0 : request->close_gaps;
}

static SfRect
find_box (const SfSearch *search)
{
  SfRect box = { search->sample.x, search->sample.y, 1, 1 };

  for (gsize i = 0; i < search->n_starts; i++)
    box = sf_rect_union (
        box, (SfRect){ search->starts[i].x, search->starts[i].y, 1, 1 });
  return box;
}

/* Returns FALSE if what lies outside the window could change the choice. */
static gboolean
choose_rooms (SfRooms *rooms, const SfPoint *starts, gsize n_starts,
              gint offset)
{
  gboolean certain = TRUE;

  for (gsize i = 0; i < n_starts; i++)
    {
      SfPoint at = sf_point_add (starts[i], (SfPoint){ offset, offset });

      if (!sf_plane_get (rooms->paper, at.x, at.y))
        continue;

      SfRoom *room = sf_rooms_of_pixel (rooms, at);

      room->chosen = TRUE;
      certain &= !room->near_window_edge;
    }
  return certain;
}

SfRect
sf_search_window (const SfSearch *search, SfRect box, gint growth)
{
  SfRect picture = sf_grid_bounds (search->matcher->open);
  gint margin = FIRST_MARGIN + given_gap (search->fill->request)
                + (gint) (SF_OUTLINE_REACH * (sf_search_get_unit (search) - 1));
  SfRect tiles = sf_rect_to_tiles (sf_rect_pad (box, growth * margin));
  SfRect window = sf_rect_intersect (
      (SfRect){ tiles.x * SF_TILE, tiles.y * SF_TILE, tiles.width * SF_TILE,
                tiles.height * SF_TILE },
      picture);

  return 8.0 * window.width * window.height
                 > (gdouble) picture.width * picture.height
             ? picture
             : window;
}

static SfPlane *
flood_window (const SfSearch *search, SfRect window)
{
  return sf_flood_from_points (search->matcher, window, search->starts,
                               search->n_starts,
                               search->fill->request->diagonal);
}

/* Makes the areas in these tiles the matcher, less what the wall holds back. */
static void
read_lines (SfSearch *search, SfRect tiles)
{
  SfFill *fill = search->fill;
  const SfRequest *request = fill->request;

  sf_ink_read (search->ink, tiles);
  if (!request->from_border && !request->n_loop)
    for (gsize i = 0; i < search->n_starts; i++)
      search->starts[i] =
          sf_paper_nearest (search->ink, request, search->starts[i]);

  SfPlane *open = sf_plane_copy (search->ink->paper);

  sf_fill_keep_within_wall (fill, open);
  sf_matcher_free (search->matcher);
  search->matcher = sf_matcher_new_for_plane (open);
}

/* Doubles a rectangle towards each side on which `wanted` sticks out. */
static SfRect
grow_towards (SfRect rect, SfRect wanted)
{
  SfRect grown = rect;

  SF_FOREACH_CELL (way, ((SfRect){ -1, -1, 3, 3 }))
    {
      SfRect beside = { rect.x + way.x * rect.width,
                        rect.y + way.y * rect.height, rect.width, rect.height };

      if (sf_rect_intersect (beside, wanted).width)
        grown = sf_rect_union (grown, beside);
    }
  return grown;
}

/* Reading lines is costly, so this reads only a tile beyond the flood. */
static SfPlane *
flood_between_lines (SfSearch *search, SfRect window)
{
  SfRect most = sf_rect_to_tiles (window),
         tiles = sf_rect_union (
             search->ink->tiles,
             sf_rect_pad (sf_rect_to_tiles (find_box (search)), 1));

  while (TRUE)
    {
      tiles = sf_rect_intersect (tiles, most);
      read_lines (search, tiles);

      SfPlane *paper = flood_window (search, window);
      SfRect wanted = sf_rect_intersect (sf_rect_pad (paper->used, 1), most),
             more = grow_towards (tiles, wanted);

      if (!paper->used.width
          || (more.width == tiles.width && more.height == tiles.height))
        return paper;
      sf_grid_free (paper);
      tiles = more;
    }
}

SfPlane *
sf_search_rooms (SfSearch *search, SfRect window, gboolean must_be_sure)
{
  SfFill *fill = search->fill;
  const SfRequest *request = fill->request;
  SfPlane *paper = search->ink ? flood_between_lines (search, window)
                               : flood_window (search, window),
          *chosen = NULL;

  if (!search->ink && !request->close_gaps)
    return paper;

  SfRooms *rooms =
      sf_rooms_judge (paper, window, given_gap (request),
                      sf_search_get_unit (search), request->diagonal);

  if (choose_rooms (rooms, search->starts, search->n_starts, 0)
      || !must_be_sure)
    {
      chosen = sf_rooms_draw_chosen (rooms);
      sf_fill_note_paper (fill, paper);
    }
  sf_rooms_free (rooms);
  sf_grid_free (paper);
  return chosen;
}

static SfPlane *
close_in_windows (SfSearch *search)
{
  const SfRequest *request = search->fill->request;
  SfPlane *chosen = NULL;
  SfRect box = find_box (search);

  /* A plain flood is only ever sure of the whole picture. */
  if (!search->ink && !request->close_gaps)
    box = sf_grid_bounds (search->matcher->open);
  for (gint growth = 1; !chosen; growth *= MARGIN_GROWTH)
    chosen =
        sf_search_rooms (search, sf_search_window (search, box, growth), TRUE);
  return chosen;
}

/* Joins the room of each pixel along a seam to the room of its repeat. */
static void
join_seam (SfRooms *rooms, SfRect seam, SfPoint period)
{
  guint32 recent[2] = { 0, 0 };

  SF_FOREACH_CELL (at, seam)
    {
      SfRoom *sides[2];

      if (!sf_plane_get (rooms->paper, at.x, at.y))
        continue;
      for (gint i = 0; i < 2; i++)
        {
          rooms->mesh->recent = recent[i];
          sides[i] =
              sf_rooms_of_pixel (rooms, i ? sf_point_add (at, period) : at);
          recent[i] = rooms->mesh->recent;
        }
      sf_rooms_join (rooms, sides[0], sides[1]);
    }
}

/* Works on the picture with enough of its repeats around it to see the gaps
 * on the seams. */
static SfPlane *
close_wrapped (SfSearch *search)
{
  SfFill *fill = search->fill;
  SfMatcher *matcher = search->matcher;
  const SfRequest *request = fill->request;
  SfRect picture = sf_grid_bounds (matcher->open);
  gint margin = FIRST_MARGIN + 2 * request->close_gaps;

  sf_matcher_match_all (matcher, sf_rect_to_tiles (picture));

  SfPlane *paper =
      sf_plane_copy_part (matcher->open, sf_rect_pad (picture, margin));
  SfRooms *rooms = sf_rooms_judge (paper, sf_grid_bounds (paper),
                                   request->close_gaps, 1, request->diagonal);

  join_seam (rooms, (SfRect){ margin, margin, 1, picture.height },
             (SfPoint){ picture.width, 0 });
  join_seam (rooms, (SfRect){ margin, margin, picture.width, 1 },
             (SfPoint){ 0, picture.height });
  choose_rooms (rooms, search->starts, search->n_starts, margin);

  SfPlane *padded = sf_rooms_draw_chosen (rooms);
  SfPlane *chosen = sf_plane_copy_part (
      padded, (SfRect){ margin, margin, picture.width, picture.height });

  sf_fill_note_paper (fill, matcher->open);
  sf_grid_free (padded);
  sf_rooms_free (rooms);
  sf_grid_free (paper);
  return chosen;
}

SfPlane *
sf_close_gaps (SfSearch *search)
{
  return (search->fill->request->wrap ? close_wrapped
                                      : close_in_windows) (search);
}
