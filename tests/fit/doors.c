/* Shows the fitting the doors of a page as the judge sees them. */
#include "gaps/judge.h"

#define WIDEST_DOOR 40

typedef struct
{
  gfloat signs[2][SF_N_SIGNS];
  gfloat width, areas[2], widths[2];
  gint32 rooms[2];
} Door;

typedef struct
{
  SfJob job;
  SfRect bounds;
  gint gap;
  gint32 *pixels;
  Door *doors;
  gint n_doors, most;
} Page;

static void
describe (gpointer data)
{
  Page *page = data;
  SfRect bounds = page->bounds;
  SfPlane *paper = sf_plane_new (&page->job, bounds.width, bounds.height);

  SF_FOREACH_CELL (at, bounds)
    if (page->pixels[at.y * bounds.width + at.x])
      sf_plane_set (paper, at.x, at.y);

  SfRooms *rooms =
      sf_rooms_new (paper, bounds, page->gap ? page->gap : WIDEST_DOOR, 1,
                    FALSE, SF_SHUT_SUSPECTS, SF_BORDER_OPEN);
  SfList suspects = sf_rooms_list_suspects (rooms, page->gap);
  Door *shown = page->doors;

  /* Doors without signs come first, so the rooms are whole by the others. */
  for (gsize i = 0; i < suspects.length && page->n_doors < page->most; i++)
    {
      const SfDoor *door = &SF_LIST_AT (&suspects, SfSuspect, i).door;

      if (!sf_door_read_signs (rooms, door, page->gap, door->width,
                               shown->signs))
        {
          sf_rooms_join (rooms, sf_rooms_beside (rooms, door, 0),
                         sf_rooms_beside (rooms, door, 1));
          continue;
        }
      shown->width = door->width;
      for (gint side = 0; side < 2; side++)
        {
          const SfRoom *room = sf_rooms_beside (rooms, door, side);

          shown->areas[side] = room->area;
          shown->widths[side] = room->width;
          shown->rooms[side] = (gint32) room->parent;
        }
      shown = &page->doors[++page->n_doors];
    }
  SF_FOREACH_CELL (at, bounds)
    if (at.x % 2 == 0 && at.y % 2 == 0 && sf_plane_get (paper, at.x, at.y))
      page->pixels[at.y * bounds.width + at.x] =
          (gint32) sf_rooms_of_pixel (rooms, at)->parent;
}

/* Paper is not 0. In every other row and column, this replaces it with the
 * number of its room. Returns how many doors there are, or -1. */
__attribute__ ((visibility ("default"))) gint
list_doors (gint32 *pixels, gint width, gint height, gint gap, Door *doors,
            gint most);

gint
list_doors (gint32 *pixels, gint width, gint height, gint gap, Door *doors,
            gint most)
{
  Page page = { .bounds = { 0, 0, width, height },
                .gap = gap,
                .pixels = pixels,
                .doors = doors,
                .most = most };
  gboolean worked = sf_job_run (&page.job, describe, &page, NULL);

  sf_job_free_all (&page.job);
  return worked ? page.n_doors : -1;
}
