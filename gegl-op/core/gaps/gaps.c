/* Finds the rooms that hold the seeds, looking at as little of the picture as
 * it can, and turns them back into pixels. */
#include "gaps.h"

#include "algorithms/flood.h"
#include "rooms.h"

#define FIRST_MARGIN 128
#define MARGIN_GROWTH 4

static SfPlane *
draw_outlines_of_chosen (SfRooms *rooms)
{
  const SfMesh *mesh = rooms->mesh;
  SfPlane *crossings = sf_plane_new_like (rooms->paper);

  for (guint32 t = 0; t < mesh->n_triangles; t++)
    rooms->rooms[t].chosen = sf_rooms_of_triangle (rooms, t)->chosen;
  for (guint32 t = 0; t < mesh->n_triangles; t++)
    for (guint side = 0; side < 3 && rooms->rooms[t].chosen; side++)
      {
        guint32 twin = mesh->triangles[t].twin[side];

        if (twin == SF_NO_SIDE || !rooms->rooms[twin >> 2].chosen)
          sf_side_draw (sf_mesh_site (mesh, t, side),
                        sf_mesh_site (mesh, t, sf_next_corner (side)),
                        crossings, TRUE);
      }
  return crossings;
}

/* A pixel is inside if an odd number of sides cross its row to its left. Each
 * pixel is so in exactly one room, and fills on both sides of a gap meet. */
static SfPlane *
draw_chosen (SfRooms *rooms)
{
  SfPlane *crossings = draw_outlines_of_chosen (rooms);
  SfPlane *chosen = sf_plane_new_like (crossings);
  SfRect tiles = sf_rect_union (rooms->paper->used, crossings->used);
  guint64 inside[SF_TILE];

  SF_FOREACH_CELL (cell, tiles)
    {
      const guint64 *flips = sf_plane_tile (crossings, cell.x, cell.y),
                    *paper = sf_plane_tile (rooms->paper, cell.x, cell.y);
      guint64 bits[SF_TILE];

      if (cell.x == tiles.x)
        memset (inside, 0, sizeof inside);
      for (gint y = 0; y < SF_TILE; y++)
        {
          guint64 parity = flips[y];

          for (gint stride = 1; stride < 64; stride *= 2)
            parity ^= parity << stride;
          parity ^= inside[y];
          inside[y] = -(parity >> 63);
          bits[y] = parity & paper[y];
        }
      sf_plane_store (chosen, cell.x, cell.y, bits);
    }
  sf_grid_free (crossings);
  return chosen;
}

/* What a plain fill reaches without leaving the window. */
static SfPlane *
flood_window (SfFill *fill, SfMatcher *matcher, SfRect window,
              const SfPoint *starts, gsize n_starts)
{
  SfStats unused = { 0 };
  SfFlood flood = {
    .job = &fill->job,
    .matcher = sf_matcher_new_window (matcher, sf_rect_to_tiles (window)),
    .region = sf_plane_new_like (matcher->open),
    .diagonal = fill->request->diagonal,
    .stats = &unused,
  };

  for (gsize i = 0; i < n_starts; i++)
    if (!sf_plane_get (flood.region, starts[i].x, starts[i].y))
      sf_flood_auto (&flood, starts[i]);
  sf_flood_finish (&flood);
  sf_matcher_free (flood.matcher);
  return flood.region;
}

/* Returns FALSE if what lies outside the window could change the choice. */
static gboolean
choose_rooms (SfRooms *rooms, const SfPoint *starts, gsize n_starts,
              gint offset)
{
  gboolean certain = TRUE;

  for (gsize i = 0; i < n_starts; i++)
    {
      SfRoom *room = sf_rooms_of_pixel (
          rooms, sf_point_add (starts[i], (SfPoint){ offset, offset }));

      room->chosen = TRUE;
      certain &= !room->near_window_edge;
    }
  return certain;
}

static void
note_paper (SfFill *fill, const SfPlane *paper)
{
  if (!fill->paper)
    fill->paper = sf_plane_new_like (paper);
  sf_plane_combine (fill->paper, SF_PLANE_ADD, paper);
}

/* Whole tiles around the box, or the picture if they are much of it. */
static SfRect
window_around (SfRect box, gint margin, SfRect picture)
{
  SfRect tiles = sf_rect_to_tiles (sf_rect_pad (box, margin));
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
close_in_windows (SfFill *fill, SfMatcher *matcher, const SfPoint *starts,
                  gsize n_starts)
{
  const SfRequest *request = fill->request;
  SfPlane *chosen = NULL;
  SfRect box = { 0 };

  for (gsize i = 0; i < n_starts; i++)
    box = sf_rect_union (box, (SfRect){ starts[i].x, starts[i].y, 1, 1 });

  for (gint margin = FIRST_MARGIN + request->close_gaps; !chosen;
       margin *= MARGIN_GROWTH)
    {
      SfRect window =
          window_around (box, margin, sf_grid_bounds (matcher->open));
      SfPlane *paper = flood_window (fill, matcher, window, starts, n_starts);
      SfRooms *rooms =
          sf_rooms_new (paper, window, request->close_gaps, request->diagonal);

      sf_rooms_open_doors (rooms, sf_room_stands_behind_gap);
      if (choose_rooms (rooms, starts, n_starts, 0))
        {
          chosen = draw_chosen (rooms);
          note_paper (fill, paper);
        }
      sf_rooms_free (rooms);
      sf_grid_free (paper);
    }
  return chosen;
}

/* Copies a rectangle of a repeating plane. */
static SfPlane *
copy_wrapped (const SfPlane *plane, SfRect part)
{
  SfPlane *copy = sf_plane_new (plane->job, part.width, part.height);
  SfRect tiles = sf_rect_to_tiles (sf_grid_bounds (copy));

  SF_FOREACH_CELL (cell, tiles)
    {
      guint64 bits[SF_TILE];

      for (gint y = 0; y < SF_TILE; y++)
        bits[y] = sf_plane_read (plane, part.x + cell.x * SF_TILE,
                                 part.y + cell.y * SF_TILE + y, TRUE);
      sf_plane_store (copy, cell.x, cell.y, bits);
    }
  return copy;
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
close_wrapped (SfFill *fill, SfMatcher *matcher, const SfPoint *starts,
               gsize n_starts)
{
  const SfRequest *request = fill->request;
  SfRect picture = sf_grid_bounds (matcher->open);
  gint margin = FIRST_MARGIN + 2 * request->close_gaps;

  sf_matcher_match_all (matcher, sf_rect_to_tiles (picture));

  SfPlane *paper = copy_wrapped (matcher->open, sf_rect_pad (picture, margin));
  SfRooms *rooms = sf_rooms_new (paper, sf_grid_bounds (paper),
                                 request->close_gaps, request->diagonal);

  sf_rooms_open_doors (rooms, sf_room_stands_behind_gap);
  join_seam (rooms, (SfRect){ margin, margin, 1, picture.height },
             (SfPoint){ picture.width, 0 });
  join_seam (rooms, (SfRect){ margin, margin, picture.width, 1 },
             (SfPoint){ 0, picture.height });
  choose_rooms (rooms, starts, n_starts, margin);

  SfPlane *padded = draw_chosen (rooms);
  SfPlane *chosen = copy_wrapped (
      padded, (SfRect){ margin, margin, picture.width, picture.height });

  note_paper (fill, matcher->open);
  sf_grid_free (padded);
  sf_rooms_free (rooms);
  sf_grid_free (paper);
  return chosen;
}

SfPlane *
sf_close_gaps (SfFill *fill, SfMatcher *matcher, const SfPoint *starts,
               gsize n_starts)
{
  return (fill->request->wrap ? close_wrapped : close_in_windows) (
      fill, matcher, starts, n_starts);
}
