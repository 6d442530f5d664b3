/* grow-to-line: climbs the line, crosses its flat top, and stops where the ink
 * falls away. It then gives back the half of the top that is nearer the far
 * side, so that fills from both sides meet in the middle. */
#include "grow.h"
#include "shore.h"

/* Ink at least this share of the strongest so far is still the line's top. */
#define TOP 0.9f

typedef struct
{
  SfPoint at;
  SfTint paper;
  gfloat peak;  /* the strongest ink on the way here */
  gfloat level; /* the ink where the top began */
  gint depth;   /* steps since then */
} Climber;

typedef struct
{
  SfPoint at;
  gint depth;
} Retreat;

typedef struct
{
  SfShore shore;
  const SfPlane *limit;
  SfGrid *depths; /* guint16: a climber's depth plus 1, or 0 */
  SfList climbers;
} Climb;

static guint16 *
depth_at (Climb *climb, SfPoint at)
{
  return (guint16 *) sf_grid_ensure (climb->depths, at.x >> 6, at.y >> 6)
         + sf_tile_offset (at.x, at.y);
}

static gfloat
inkiness (Climb *climb, SfPoint at, SfTint paper)
{
  return sf_tint_inkiness (sf_shore_tint (&climb->shore, at), paper);
}

static void
advance (Climb *climb, Climber climber, SfPoint to)
{
  if (!sf_plane_get (climb->limit, to.x, to.y) || *depth_at (climb, to)
      || !sf_shore_is_line (&climb->shore, to))
    return;

  gfloat ink = inkiness (climb, to, climber.paper);

  if (!(ink >= TOP * climber.peak))
    return;
  climber.at = to;
  climber.peak = MAX (climber.peak, ink);
  climber.depth = MIN (climber.depth + 1, G_MAXUINT16 - 1);
  if (TOP * ink > climber.level)
    {
      climber.level = ink;
      climber.depth = 0;
    }
  *depth_at (climb, to) = climber.depth + 1;
  *(Climber *) sf_list_add (climb->depths->job, &climb->climbers,
                            sizeof climber) = climber;
}

static void
start_at_edge (SfPoint inside, SfPoint outside, gpointer data)
{
  Climb *climb = data;

  if (!*depth_at (climb, outside))
    advance (climb,
             (Climber){ .paper = sf_shore_find_paper (
                            &climb->shore, inside,
                            sf_shore_tint (&climb->shore, outside)) },
             outside);
}

static gboolean
is_on_far_brink (Climb *climb, const Climber *climber)
{
  for (gint i = 0; i < 4; i++)
    {
      SfPoint at = climber->at;

      if (sf_shore_step (&climb->shore, &at, sf_neighbours[i])
          && !*depth_at (climb, at) && !sf_shore_is_filled (&climb->shore, at)
          && inkiness (climb, at, climber->paper) < TOP * climber->peak)
        return TRUE;
    }
  return FALSE;
}

static void
retreat_to (Climb *climb, SfList *queue, SfPoint at, gint depth)
{
  if (*depth_at (climb, at) - 1 <= depth)
    return;
  *depth_at (climb, at) = 0;
  SF_LIST_PUSH (climb->depths->job, queue, Retreat, at, depth);
}

static void
give_back_far_half (Climb *climb)
{
  SfJob *job = climb->depths->job;
  SfList brink = { 0 }, queue = { 0 };

  for (gsize i = 0; i < climb->climbers.length; i++)
    {
      const Climber *climber = &SF_LIST_AT (&climb->climbers, Climber, i);

      if (climber->depth > 0 && is_on_far_brink (climb, climber))
        SF_LIST_PUSH (job, &brink, SfPoint, climber->at.x, climber->at.y);
    }
  while (brink.length)
    retreat_to (climb, &queue, SF_LIST_POP (&brink, SfPoint), 0);
  while (sf_list_count (&queue))
    {
      Retreat from = SF_LIST_SHIFT (&queue, Retreat);

      for (gint i = 0; i < 4; i++)
        {
          SfPoint at = from.at;

          if (sf_shore_step (&climb->shore, &at, sf_neighbours[i]))
            retreat_to (climb, &queue, at, from.depth + 1);
        }
    }
  sf_list_clear (job, &brink);
  sf_list_clear (job, &queue);
}

void
sf_fill_grow_to_line (SfFill *fill, const SfPlane *limit)
{
  Climb climb = { sf_shore_new (fill),
                  limit,
                  sf_grid_new (&fill->job, limit->width, limit->height,
                               SF_TILE_PIXELS * sizeof (guint16)),
                  { 0 } };

  sf_shore_foreach (&climb.shore, start_at_edge, &climb);
  for (gsize next = 0; next < climb.climbers.length; next++)
    {
      Climber climber = SF_LIST_AT (&climb.climbers, Climber, next);

      for (gint i = 0; i < 4; i++)
        {
          SfPoint to = climber.at;

          if (sf_shore_step (&climb.shore, &to, sf_neighbours[i]))
            advance (&climb, climber, to);
        }
      sf_job_tick (&fill->job);
    }
  give_back_far_half (&climb);

  while (climb.climbers.length)
    {
      SfPoint at = SF_LIST_POP (&climb.climbers, Climber).at;

      if (*depth_at (&climb, at))
        sf_plane_set (fill->region, at.x, at.y);
    }
  sf_list_clear (&fill->job, &climb.climbers);
  sf_grid_free (climb.depths);
  sf_shore_clear (&climb.shore);
}
