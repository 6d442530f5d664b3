/* The signs of a gap are the shapes of the outline at a door's two ends, turned
 * so that the door lies along x. No sum of them tells a broken line from the
 * mouth of a strand or a stroke of fur, so a small neural network weighs them.
 * scripts/fit-gaps fits it to drawings with gaps cut in. */
#include "signs.h"

#include <math.h>

#include "weights.h"

/* Each stretch of outline ends twice as far along as the last. */
#define FIRST_STRETCH 3
#define SIGNS_A_WALK 8
/* The drawings have few gaps beyond these widths, which says nothing of other
 * drawings. So such a door is taken to be of the nearest. */
#define NARROWEST_TAUGHT 8
#define WIDEST_TAUGHT 22
/* Each measure counts up to a limit. */
#define COUNTED_WIDTH 32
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
walk (const SfPlane *paper, const SfSite *from, const SfSite *to, gint hand,
      gfloat *signs)
{
  SfPoint at = { from->x, from->y }, way = { to->x - at.x, to->y - at.y }, out;
  gfloat length = hypotf ((gfloat) way.x, (gfloat) way.y);

  if (!find_way_out (paper, at, way, &out))
    return FALSE;
  for (gint n = 0, end = FIRST_STRETCH; end <= SF_OUTLINE_SIGHT; end *= 2)
    {
      gfloat x = 0, y = 0, steps = 0;

      while (n < end)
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

gboolean
sf_door_read_signs (const SfPlane *paper, const SfDoor *door,
                    gfloat signs[2][SF_N_SIGNS])
{
  const SfSite *ends[2] = { door->first, door->last };
  gfloat lead = sf_aim (ends[0], ends[1], 1) - sf_aim (ends[1], ends[0], 1);
  /* The end that aims better comes first. */
  gsize better = lead != 0 ? lead < 0 : sf_site_precedes (ends[1], ends[0]);

  for (gsize side = 0; side < 2; side++)
    {
      for (gsize end = 0; end < 2; end++)
        {
          gsize near = (end == better ? 0 : 2) * (gsize) SIGNS_A_WALK;

          if (!walk (paper, ends[end], ends[!end], side == end ? 1 : -1,
                     &signs[side][near]))
            return FALSE;
          memcpy (&signs[!side][near + SIGNS_A_WALK], &signs[side][near],
                  SIGNS_A_WALK * sizeof (gfloat));
        }
      signs[side][SF_N_SIGNS - 2] =
          logf (MIN (door->width / COUNTED_WIDTH, 1)) + 1;
      signs[side][SF_N_SIGNS - 1] =
          (gfloat) (!sf_grid_contains (paper, ends[0]->x, ends[0]->y)
                    || !sf_grid_contains (paper, ends[1]->x, ends[1]->y));
    }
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

void
sf_door_weigh (const SfPlane *paper, const SfDoor *door, SfOdds *odds)
{
  gfloat signs[2][SF_N_SIGNS], first[N_FIRST], second[N_SECOND],
      last[1 + SF_N_SIZES];
  SfDoor like = *door;

  like.width = CLAMP (door->width, NARROWEST_TAUGHT, WIDEST_TAUGHT);
  if (!sf_door_read_signs (paper, &like, signs))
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

gfloat
sf_room_odds (const SfRoom *room, const SfDoor *door,
              const gfloat per_size[SF_N_SIZES])
{
  gfloat squares = room->area / (door->width * door->width);

  return per_size[0] + per_size[1] * logf (MIN (squares, COUNTED_SQUARES))
         + per_size[2] * logf (MIN (room->width / door->width, COUNTED_FLARE))
         + per_size[3] * logf (MIN (room->area / COUNTED_AREA, 1));
}
