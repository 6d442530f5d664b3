/* Across an edge the colour changes fast, and then settles. What comes after
 * that, be it flat or shaded, is the picture and no mix. */
#include "crossing.h"

#define PAPER_DEPTH 4
#define LOOK_AHEAD 4
#define MAX_CLIMB 8

/* Sides that differ by less than this cannot be told apart in a mix. */
#define SAME_PAPER 0.08f

/* How far ink stains the paper in a nook, at the usual thresholds. */
#define STAIN 0.12f

/* The edge is over when its steps are this small beside its largest... */
#define SETTLED 0.4f
/* ...and no longer shrink by this much, as the tail of a blur does. */
#define FADING 0.75f
/* The cosines at which a step has turned off, and goes the same way. */
#define TURNED 0.1f
#define SAME_WAY 0.9f
/* The sine below which a stronger colour is more of the same ink. */
#define SAME_INK 0.2f
/* A top stands alone if all around it is below this share of its height. */
#define ALONE 0.9f
/* A step this small beside the largest has no direction. */
#define WOBBLE 0.1f

static SfPoint
walk (const SfShore *shore, SfPoint at, SfPoint step)
{
  SfPoint next = at;

  return sf_shore_step (shore, &next, step) ? next : at;
}

gint
sf_steepest_axis (SfShore *shore, SfPoint at)
{
  SfTint tint = sf_shore_tint (shore, at);
  gfloat change[2] = { 0, 0 };

  for (gint i = 0; i < 4; i++)
    change[i / 2] += sf_tint_distance (
        tint, sf_shore_tint (shore, walk (shore, at, sf_neighbours[i])));
  return change[0] >= change[1] ? 0 : 2;
}

static gboolean
has_tint (SfShore *shore, SfPoint at, SfTint tint, SfTint paper)
{
  return sf_tint_distance (sf_tint_seen_on (sf_shore_tint (shore, at), paper),
                           tint)
         == 0;
}

/* Whether two pixels of one colour are half of a 2x2 patch, as no mix is. */
static gboolean
is_patch (SfShore *shore, SfPoint at, SfPoint step, SfTint tint, SfTint paper)
{
  for (gint side = -1; side <= 1; side += 2)
    {
      SfPoint beside =
          walk (shore, at, (SfPoint){ side * step.y, side * step.x });

      if (has_tint (shore, beside, tint, paper)
          && has_tint (shore, walk (shore, beside, step), tint, paper))
        return TRUE;
    }
  return FALSE;
}

/* Returns how many pixels lie before `inside` on the way from the paper. In a
 * narrow place that is the middle. */
static gint
find_paper (SfShore *shore, SfPoint inside, SfPoint step, SfPoint *paper,
            gfloat *grain)
{
  SfPoint way[2 * PAPER_DEPTH + 1] = { inside }, back = { -step.x, -step.y };
  gint depth = 0;

  while (depth < 2 * PAPER_DEPTH && sf_shore_step (shore, &inside, back)
         && sf_shore_is_filled (shore, inside))
    way[++depth] = inside;
  *paper = way[depth / 2];
  *grain = depth < 2 * PAPER_DEPTH
               ? 0
               : sf_tint_distance (sf_shore_tint (shore, *paper),
                                   sf_shore_tint (shore, way[PAPER_DEPTH + 1]));
  return depth / 2;
}

static gfloat
cosine (SfTint a, SfTint b)
{
  return sf_tint_dot (a, b) / (sf_tint_length (a) * sf_tint_length (b) + 1e-9f);
}

/* Past the top of a line, the way turns off or its lightness turns back. */
static gboolean
has_turned (SfTint heading, SfTint next)
{
  return cosine (heading, next) < TURNED
         || cosine (heading, SF_GREY) * cosine (next, SF_GREY) < -TURNED;
}

static gboolean
has_settled (const SfTint *tints, SfTint paper, gfloat steepest)
{
  gfloat next = sf_tint_distance (tints[0], tints[1]),
         after = sf_tint_distance (tints[1], tints[2]);
  /* The top of a blurred line is level too, but then the colour turns back. */
  gfloat back = sf_tint_distance (tints[0], paper)
                - sf_tint_distance (tints[LOOK_AHEAD], paper);

  /* Or it goes on the same way, into a second edge. */
  gboolean is_shoulder =
      after > 2 * next
      && cosine (tints[2] - tints[1], tints[0] - paper) > SAME_WAY;

  return next <= SETTLED * steepest
         && (is_shoulder
             || (after <= SETTLED * steepest
                 && FADING * next <= after + SF_TRACE && back < steepest));
}

static gint
find_crest (const SfTint *tints, gint end)
{
  gint crest = end;
  gfloat furthest = 2 * SF_TRACE;

  for (gint i = 1; i < end; i++)
    {
      gfloat miss = sf_tint_miss (tints[i], tints[0], tints[end]);

      if (miss > furthest)
        {
          furthest = miss;
          crest = i;
        }
    }
  return crest;
}

/* Climbs to more of the same ink. A top that stands alone is a stray pixel, and
 * gives way to the strongest one beside it. */
static SfTint
find_summit (SfShore *shore, const SfCrossing *crossing, SfPoint top)
{
  SfTint paper = crossing->paper, base = (paper + crossing->far) / 2,
         beside = crossing->far;
  SfTint summit = crossing->crest;
  gfloat height = sf_tint_miss (crossing->crest, paper, crossing->far);

  for (gint steps = 0; steps < MAX_CLIMB && (height > 0 || !crossing->is_flat);
       steps++)
    {
      SfPoint from = top;
      gfloat highest = 0;

      for (gint i = 0; i < 8; i++)
        {
          SfPoint at = walk (shore, from, sf_neighbours[i]);
          SfTint tint = sf_tint_seen_on (sf_shore_tint (shore, at), paper);
          gfloat there = sf_tint_miss (tint, paper, crossing->far);

          if (there > highest
              && (there <= height
                  || sf_tint_miss (crossing->crest, base, tint)
                         < SAME_INK * sf_tint_distance (base, tint)))
            {
              beside = tint;
              highest = there;
              top = at;
            }
        }
      if (highest <= height)
        return highest > ALONE * height ? summit : beside;
      height = highest;
      summit = beside;
    }
  return summit;
}

/* The first direction, from this index into sf_neighbours on, in which the
 * pixel has the region behind it. */
static gint
find_way_out (SfShore *shore, SfPoint outside, gint way)
{
  while (!sf_shore_is_filled (shore,
                              walk (shore, outside, sf_neighbours[way ^ 1])))
    way = (way + 1) % 4;
  return way;
}

gboolean
sf_crossing_read (SfShore *shore, SfPoint outside, SfOpenPaper *open_paper,
                  SfCrossing *crossing)
{
  gint axis = sf_steepest_axis (shore, outside),
       out = find_way_out (shore, outside, axis);
  SfPoint step = sf_neighbours[out],
          inside = walk (shore, outside, sf_neighbours[out ^ 1]);
  SfPoint way[PAPER_DEPTH + SF_MAX_CROSSING + LOOK_AHEAD + 2];
  SfTint tints[G_N_ELEMENTS (way)];
  gint depth = find_paper (shore, inside, step, way, &crossing->grain);
  SfTint bare = sf_shore_tint (shore, way[0]), heading = { 0 };
  gfloat steepest = 0;
  gint known = 0, turns = 0;

  /* Paper that still varies where the paper so far did not is stained. */
  if (depth == PAPER_DEPTH && (crossing->grain == 0 || open_paper->votes <= 0))
    open_paper->tint = bare;
  else if (sf_tint_distance (bare, open_paper->tint) < STAIN)
    bare = open_paper->tint;
  if (depth == PAPER_DEPTH)
    open_paper->votes += crossing->grain == 0 ? 1 : -1;
  tints[0] = sf_tint_seen_on (bare, bare);
  for (gint i = 1; i <= depth + SF_MAX_CROSSING; i++)
    {
      for (; known < i + LOOK_AHEAD; known++)
        {
          way[known + 1] = walk (shore, way[known], step);
          tints[known + 1] =
              sf_tint_seen_on (sf_shore_tint (shore, way[known + 1]), bare);
        }

      SfTint before = tints[i] - tints[i - 1], next = tints[i + 1] - tints[i];

      steepest = MAX (steepest, sf_tint_length (before));
      if (i <= depth)
        continue;

      gboolean is_flat = sf_tint_length (next) == 0
                         && is_patch (shore, way[i], step, tints[i], bare);

      /* The first turn is the line's top, and the second the next line's foot.
       */
      if (turns == 0 || sf_tint_length (before) > WOBBLE * steepest)
        heading = turns ? before : tints[i] - tints[0];
      turns +=
          sf_tint_length (next) > WOBBLE * steepest
          && (turns ? cosine (heading, next) < 0 : has_turned (heading, next));
      if (is_flat || turns == 2 || has_settled (tints + i, tints[0], steepest))
        {
          gint crest = find_crest (tints, i);
          gboolean is_paper =
              crest < i && sf_tint_distance (tints[i], tints[0]) < SAME_PAPER;

          *crossing = (SfCrossing){ .bare = bare,
                                    .paper = tints[0],
                                    .far = is_paper ? tints[0] : tints[i],
                                    .crest = tints[crest],
                                    .grain = crossing->grain,
                                    .steepest = steepest,
                                    .length = i - depth,
                                    .is_flat = is_flat,
                                    .is_square = out / 2 == axis / 2,
                                    .is_open = depth == PAPER_DEPTH };
          crossing->summit = find_summit (shore, crossing, way[crest]);
          return isfinite (sf_tint_length (bare + tints[i] + crossing->summit)
                           + crossing->grain);
        }
    }
  return FALSE;
}
