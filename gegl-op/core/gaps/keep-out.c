/* Doors open in the order of how little they look like gaps, but never between
 * a wet room and a dry one. Those that stay shut are the cuts. Of several
 * sure gaps in a row, the cut is at the first from the seed. But a point in a
 * small place, such as a fingernail, speaks for that place alone. */
#include "keep-out.h"

#include <glib/gi18n-lib.h>

#include "judge.h"

/* From these log odds on, one gap is as sure as another. */
#define SURE 4
/* From these on, a door may be a gap. */
#define POSSIBLE (-2)
/* A place is small if the room beyond its door has so many times its area. */
#define SMALLER 2

/* In a room's `chosen`. */
enum
{
  WET = 1,
  DRY = 2,
};

/* Each round opens the doors that the one before left waiting. */
typedef enum
{
  SURE_GAPS_WAIT,
  SMALL_PLACES_WAIT,
  NOTHING_WAITS,
} Round;

static gboolean
shuts_small_place (const SfSuspect *suspect, const SfRoom *place,
                   const SfRoom *beyond)
{
  return place->chosen == DRY && suspect->odds.rank > POSSIBLE
         && SMALLER * place->area < beyond->area;
}

static gboolean
try_door (SfRooms *rooms, const SfSuspect *suspect, Round round)
{
  SfRoom *here = sf_rooms_beside (rooms, &suspect->door, 0),
         *there = sf_rooms_beside (rooms, &suspect->door, 1);
  guint8 both = here->chosen | there->chosen;

  sf_job_tick (rooms->mesh->job);
  if (both == (WET | DRY)
      || (round == SURE_GAPS_WAIT && both == WET && suspect->odds.rank > SURE)
      || (round != NOTHING_WAITS
          && (shuts_small_place (suspect, here, there)
              || shuts_small_place (suspect, there, here))))
    return FALSE;
  sf_rooms_join (rooms, here, there);
  return TRUE;
}

static void
open_doors (SfRooms *rooms, SfList *cuts)
{
  SfJob *job = rooms->mesh->job;
  SfList list = sf_rooms_list_suspects (rooms, 0);
  const SfSuspect *suspects = list.items;

  for (Round round = 0; round <= NOTHING_WAITS; round++)
    for (gsize i = 0; i < list.length; i++)
      {
        const SfDoor *door = &suspects[i].door;

        if (!try_door (rooms, &suspects[i], round) && round == NOTHING_WAITS)
          SF_LIST_PUSH (job, cuts, SfCut, { door->first->x, door->first->y },
                        { door->last->x, door->last->y });
      }
  sf_list_clear (job, &list);
}

static gboolean
is_reached (const SfRequest *request, const SfPlane *region, gsize index)
{
  SfPoint at = sf_request_place (request, request->keep_out[index]);

  return sf_plane_get (region, at.x, at.y);
}

void
sf_keep_out (const SfSearch *search, SfPlane *region)
{
  SfFill *fill = search->fill;
  const SfPoint *starts = search->starts;
  const SfRequest *request = fill->request;
  gsize first = 0;

  while (first < request->n_keep_out && !is_reached (request, region, first))
    first++;
  if (first == request->n_keep_out)
    return;

  SfRooms *rooms = sf_rooms_new (region, sf_grid_bounds (region), SF_ANY_GAP,
                                 sf_search_get_unit (search), request->diagonal,
                                 SF_SHUT_ALL, SF_BORDER_OPEN);

  for (gsize i = 0; i < search->n_starts; i++)
    if (sf_plane_get (region, starts[i].x, starts[i].y))
      sf_rooms_of_pixel (rooms, starts[i])->chosen = WET;
  for (gsize i = first; i < request->n_keep_out; i++)
    if (is_reached (request, region, i)
        && (sf_rooms_of_pixel (rooms,
                               sf_request_place (request, request->keep_out[i]))
                ->chosen |= DRY)
               != DRY)
      sf_job_fail (
          &fill->job, SF_ERROR_INVALID,
          _ ("keep-out: no opening lies between a seed and the point %d,%d"),
          request->keep_out[i].x, request->keep_out[i].y);
  open_doors (rooms, &fill->cuts);
  for (guint32 t = 0; t < rooms->mesh->n_triangles; t++)
    rooms->rooms[t].chosen &= DRY;

  SfPlane *dry = sf_rooms_draw_chosen (rooms);

  sf_fill_note_paper (fill, region);
  sf_rooms_free (rooms);
  sf_plane_combine (region, SF_PLANE_SUBTRACT, dry);
  sf_grid_free (dry);
}
