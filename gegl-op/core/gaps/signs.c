/* The signs of a gap are the shapes of the outline at a door's two ends and the
 * view from its middle, turned so that the door lies along x. No sum of them
 * tells a broken line from the mouth of a strand or a stroke of fur, so a small
 * neural network weighs them. scripts/fit-gaps fits it to drawings with gaps
 * cut in. */
#include "signs.h"

#include <math.h>

#include "base/cpu.h"
#include "weights.h"

static const gint stretch_ends[] = { 2, 4, 7, 11, 16, SF_OUTLINE_SIGHT };

#define SIGNS_A_WALK (2 * G_N_ELEMENTS (stretch_ends))
#define N_RAYS 16
/* No ink points across a door between specks or along a corridor. */
#define LEAST_AIM 0.3f
/* The drawings have few wider gaps, which says nothing of other drawings. So a
 * wider door is seen as one of these. */
#define WIDEST_TAUGHT 22
/* Each measure counts up to a limit. */
#define COUNTED_WIDTH 32
#define COUNTED_DOOR 64
#define COUNTED_SQUARES 16
#define COUNTED_FLARE 4
#define COUNTED_AREA 4000

static gboolean
is_paper (const SfPlane *paper, SfPoint at)
{
  return sf_plane_get (paper, at.x, at.y);
}

/* The step from an ink pixel onto paper that goes most nearly this way. */
static gboolean
find_way_out (const SfPlane *paper, SfPoint at, SfPoint way, SfPoint *out)
{
  SfPoint level = { CLAMP (way.x, -1, 1), 0 },
          upright = { 0, CLAMP (way.y, -1, 1) };
  gboolean is_level = ABS (way.x) >= ABS (way.y);

  *out = is_level ? level : upright;
  if (!is_paper (paper, sf_point_add (at, *out)))
    *out = is_level ? upright : level;
  return is_paper (paper, sf_point_add (at, *out));
}

/* Moves to the next ink pixel of the outline. `hand` is 1 or -1. */
static void
step (const SfPlane *paper, SfPoint *at, SfPoint *out, gint hand)
{
  for (gint turns = 0; turns < 4; turns++)
    {
      SfPoint heading = { -hand * out->y, hand * out->x };
      SfPoint ahead = sf_point_add (*at, heading);

      if (!is_paper (paper, sf_point_add (ahead, *out)))
        {
          *at = sf_point_add (ahead, *out);
          *out = (SfPoint){ -heading.x, -heading.y };
          return;
        }
      if (!is_paper (paper, ahead))
        {
          *at = ahead;
          return;
        }
      *out = heading;
    }
}

/* Where the middle of each stretch lies, for each step taken to get there. */
static gboolean
walk (const SfRooms *rooms, const SfSite *from, const SfSite *to, gint hand,
      gfloat *signs)
{
  const SfPlane *paper = rooms->paper;
  SfPoint at = { from->x, from->y }, way = { to->x - at.x, to->y - at.y }, out;
  gfloat length = hypotf ((gfloat) way.x, (gfloat) way.y);

  if (!find_way_out (paper, at, way, &out))
    return FALSE;
  for (gint i = 0, n = 0; i < (gint) G_N_ELEMENTS (stretch_ends); i++)
    {
      gfloat x = 0, y = 0, steps = 0;

      while (n < lroundf ((gfloat) stretch_ends[i] * rooms->unit))
        {
          step (paper, &at, &out, hand);
          x += (gfloat) (at.x - from->x);
          y += (gfloat) (at.y - from->y);
          steps += (gfloat) ++n;
        }
      *signs++ = (x * (gfloat) way.x + y * (gfloat) way.y) / (steps * length);
      *signs++ = (y * (gfloat) way.x - x * (gfloat) way.y)
                 / ((gfloat) hand * steps * length);
    }
  return TRUE;
}

/* How far there is paper, from -1 to 1. A ray never slips between two pixels of
 * a slanted line. `x` and `y` are from `origin`, so that rounding does not
 * depend on where in the picture this is. */
static gfloat
cast_ray (const SfRooms *rooms, const SfSite *origin, gfloat x, gfloat y,
          gfloat angle)
{
  const SfPlane *paper = rooms->paper;
  gfloat way_x = cosf (angle), way_y = sinf (angle);
  gint length = 1, reach = (gint) (SF_OUTLINE_REACH * rooms->unit);

  for (gint row = origin->y + (gint) floorf (y + 0.5f); length < reach;
       length++)
    {
      SfPoint at = {
        origin->x + (gint) floorf (x + 0.5f + (gfloat) length * way_x),
        origin->y + (gint) floorf (y + 0.5f + (gfloat) length * way_y)
      };

      if (!is_paper (paper, at) || !sf_plane_get (paper, at.x, row))
        break;
      row = at.y;
    }
  return 2 * (gfloat) length / (gfloat) reach - 1;
}

/* Each ray starts `share` of the way along the door from the end that it
 * heads for. */
static void
look_around (const SfRooms *rooms, const SfSite *from, const SfSite *to,
             gfloat share, gfloat *one_way, gfloat *other_way)
{
  gfloat x = (gfloat) (to->x - from->x), y = (gfloat) (to->y - from->y),
         heading = atan2f (y, x);

  for (gint i = 0; i < N_RAYS; i++)
    {
      gfloat along = i < N_RAYS / 4 || i >= N_RAYS * 3 / 4 ? 1 - share : share;

      one_way[i] = other_way[N_RAYS - 1 - i] =
          cast_ray (rooms, from, along * x, along * y,
                    heading + (gfloat) (G_PI * (2 * i + 1) / N_RAYS));
    }
}

gboolean
sf_door_read_signs (const SfRooms *rooms, const SfDoor *door, gint gap,
                    gfloat seen_width, gfloat signs[2][SF_N_SIGNS])
{
  const SfSite *ends[2] = { door->first, door->last };
  gfloat lead = sf_aim (ends[0], ends[1], 1) - sf_aim (ends[1], ends[0], 1);
  /* The end that aims better comes first. */
  gsize better = lead != 0 ? lead < 0 : sf_site_precedes (ends[1], ends[0]);

  if (sf_door_add_aims (door) <= LEAST_AIM)
    return FALSE;
  for (gsize side = 0; side < 2; side++)
    for (gsize end = 0; end < 2; end++)
      {
        gsize near = (end == better ? 0 : 2) * SIGNS_A_WALK;

        if (!walk (rooms, ends[end], ends[!end], side == end ? 1 : -1,
                   &signs[side][near]))
          return FALSE;
        memcpy (&signs[!side][near + SIGNS_A_WALK], &signs[side][near],
                SIGNS_A_WALK * sizeof (gfloat));
      }
  look_around (rooms, ends[better], ends[!better], seen_width / door->width / 2,
               &signs[better][4 * SIGNS_A_WALK],
               &signs[!better][4 * SIGNS_A_WALK]);

  /* A size is most often set a little above the gaps. */
  gfloat width = door->width, size = (gfloat) gap;
  const gfloat own[] = {
    logf (MIN (seen_width / rooms->unit, COUNTED_WIDTH) / 12),
    (gfloat) !sf_grid_contains (rooms->paper, ends[better]->x, ends[better]->y),
    (gfloat) !sf_grid_contains (rooms->paper, ends[!better]->x,
                                ends[!better]->y),
    (gfloat) (gap > 0),
    gap ? MAX (logf (width / size) + 0.5f, -2) : 0,
    gap ? MAX ((width - size + 4) / 3, -1) : 0,
  };

  for (gsize side = 0; side < 2; side++)
    memcpy (&signs[side][SF_N_SIGNS - G_N_ELEMENTS (own)], own, sizeof own);
  return TRUE;
}

/* A layer has a row of weights for each input, and then one of biases. Outputs
 * from `n_signed` on are never negative. */
static inline void
apply_layer (const gfloat *layer, const gfloat *in, gsize n_in,
             gfloat *restrict out, gsize n_out, gsize n_signed)
{
  memcpy (out, &layer[n_in * n_out], n_out * sizeof *out);
  for (gsize i = 0; i < n_in; i++)
    for (gsize k = 0; k < n_out; k++)
      out[k] += in[i] * layer[i * n_out + k];
  for (gsize k = n_signed; k < n_out; k++)
    out[k] = MAX (out[k], 0);
}

static inline void
weigh (const SfRooms *rooms, const SfDoor *door, gint gap, SfOdds *odds)
{
  gfloat signs[2][SF_N_SIGNS], first[N_FIRST], second[N_SECOND],
      last[1 + SF_N_SIZES];

  if (!sf_door_read_signs (rooms, door, gap,
                           MIN (door->width, WIDEST_TAUGHT * rooms->unit),
                           signs))
    return;
  odds->rank = 0;
  for (gint side = 0; side < 2; side++)
    {
      apply_layer (layer_1, signs[side], SF_N_SIGNS, first, N_FIRST, 0);
      apply_layer (layer_2, first, N_FIRST, second, N_SECOND, 0);
      apply_layer (layer_3, second, N_SECOND, last, 1 + SF_N_SIZES, 2);
      odds->rank += last[0];
      memcpy (odds->per_size[side], &last[1], sizeof odds->per_size[side]);
    }
}

SF_DEFINE_FASTEST (weigh,
                   (const SfRooms *rooms, const SfDoor *door, gint gap,
                    SfOdds *odds),
                   (rooms, door, gap, odds));

SfWeighFunc
sf_weigh_choose (void)
{
  return SF_FASTEST (weigh);
}

gfloat
sf_room_odds (const SfRooms *rooms, const SfRoom *room, const SfDoor *door,
              const gfloat per_size[SF_N_SIZES])
{
  gfloat width = MIN (door->width, COUNTED_DOOR * rooms->unit),
         squares = room->area / (width * width);

  return per_size[0] + per_size[1] * logf (MIN (squares, COUNTED_SQUARES))
         + per_size[2] * logf (MIN (room->width / width, COUNTED_FLARE))
         + per_size[3]
               * logf (MIN (
                   room->area / (COUNTED_AREA * rooms->unit * rooms->unit), 1));
}
