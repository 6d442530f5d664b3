/* Turns rooms back into pixels. */
#include "rooms.h"

/* Tells each triangle whether its room is chosen, and returns what most are. */
static gboolean
hand_down_choice (SfRooms *rooms)
{
  guint32 n_chosen = 0;

  for (guint32 t = 0; t < rooms->mesh->n_triangles; t++)
    n_chosen += rooms->rooms[t].chosen =
        sf_rooms_of_triangle (rooms, t)->chosen != 0;
  return n_chosen > rooms->mesh->n_triangles / 2;
}

static SfPlane *
draw_outlines (const SfRooms *rooms, gboolean chosen)
{
  const SfMesh *mesh = rooms->mesh;
  SfPlane *crossings = sf_plane_new_like (rooms->paper);

  for (guint32 t = 0; t < mesh->n_triangles; t++)
    for (guint side = 0; side < 3 && rooms->rooms[t].chosen == chosen; side++)
      {
        guint32 twin = mesh->triangles[t].twin[side];

        if (twin == SF_NO_SIDE || rooms->rooms[twin >> 2].chosen != chosen)
          sf_side_draw (sf_mesh_site (mesh, t, side),
                        sf_mesh_site (mesh, t, sf_next_corner (side)),
                        crossings, TRUE);
      }
  return crossings;
}

/* A pixel is inside if an odd number of sides cross its row to its left. Each
 * pixel is so in exactly one room, and fills on both sides of a gap meet. */
SfPlane *
sf_rooms_draw_chosen (SfRooms *rooms)
{
  /* The fewer triangles have the same outline, and it is found sooner. */
  gboolean is_inverted = hand_down_choice (rooms);
  SfPlane *crossings = draw_outlines (rooms, !is_inverted);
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
          bits[y] = (is_inverted ? ~parity : parity) & paper[y];
        }
      sf_plane_store (chosen, cell.x, cell.y, bits);
    }
  sf_grid_free (crossings);
  return chosen;
}
