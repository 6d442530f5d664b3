/* walk: a painter who follows the wall, and never paints himself into a corner.
 *
 * With his right hand on the wall, he paints the pixel under him whenever the
 * eight around it show that the rest stays connected. In a passage one pixel
 * wide he cannot tell, so he drops a mark and walks on. If he comes back to it
 * heading the same way, the passage is part of a loop and can be painted. If
 * he comes back the other way it is a bridge, and he goes looking beyond it
 * for a loop to cut, with a second mark.
 *
 * He needs no work list, but may circle an island once for every pixel that
 * he paints. When his steps exceed the budget, `auto` finishes the job.
 */
#include "flood.h"

#define FREE_STEPS 4000000
#define STEPS_PER_PIXEL 32

/* Quarter turns to the right of the heading. */
enum
{
  FRONT,
  RIGHT,
  BACK,
  LEFT
};

typedef struct
{
  SfPoint at;
  gint heading;
} Pose;

typedef struct
{
  SfFlood *flood;
  Pose pose, mark, second_mark;
  gboolean has_mark, has_second_mark;
  gboolean backtracking, seeking_loop;
} Painter;

static SfPoint
towards (const Painter *painter, gint turn)
{
  static const SfPoint headings[4] = {
    { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 }
  };

  return headings[(painter->pose.heading + turn) & 3];
}

static gboolean
is_free_at (Painter *painter, SfPoint offset)
{
  SfPoint at = sf_point_add (painter->pose.at, offset);

  return sf_flood_is_inside (painter->flood, at.x, at.y);
}

static gboolean
is_free (Painter *painter, gint turn)
{
  return is_free_at (painter, towards (painter, turn));
}

static gboolean
is_left_corner_free (Painter *painter, gint turn)
{
  return is_free_at (
      painter, sf_point_add (towards (painter, turn), towards (painter, LEFT)));
}

static void
turn (Painter *painter, gint quarters)
{
  painter->pose.heading = (painter->pose.heading + quarters) & 3;
}

static void
advance (Painter *painter)
{
  painter->pose.at = sf_point_add (painter->pose.at, towards (painter, FRONT));
}

static gboolean
stands_on (const Painter *painter, Pose mark)
{
  return painter->pose.at.x == mark.at.x && painter->pose.at.y == mark.at.y;
}

/* In a straight passage. Returns whether to paint, which may be elsewhere. */
static gboolean
use_marks (Painter *painter)
{
  if (!painter->has_mark)
    {
      painter->mark = painter->pose;
      painter->has_mark = TRUE;
      painter->has_second_mark = painter->seeking_loop = painter->backtracking =
          FALSE;
    }
  else if (painter->has_second_mark)
    {
      if (stands_on (painter, painter->mark))
        {
          painter->pose = painter->second_mark;
          painter->has_second_mark = painter->backtracking = FALSE;
          turn (painter, BACK);
          return TRUE;
        }
      if (stands_on (painter, painter->second_mark))
        {
          painter->mark = painter->pose = painter->second_mark;
          painter->has_second_mark = FALSE;
        }
    }
  else if (stands_on (painter, painter->mark))
    {
      if (painter->pose.heading == painter->mark.heading)
        {
          turn (painter, BACK);
          return TRUE;
        }
      painter->pose = painter->mark;
      painter->backtracking = TRUE;
      painter->seeking_loop = FALSE;
    }
  else if (painter->seeking_loop)
    {
      painter->second_mark = painter->pose;
      painter->has_second_mark = TRUE;
    }
  return FALSE;
}

/* The painter faces a free pixel, with the wall on his right. */
static gboolean
may_paint (Painter *painter, gint walls)
{
  if (walls == 3)
    return TRUE;
  if (walls == 2)
    return is_free (painter, BACK) ? use_marks (painter)
                                   : is_left_corner_free (painter, FRONT);
  if (painter->backtracking)
    painter->seeking_loop = TRUE;
  else if (painter->seeking_loop)
    painter->has_mark = TRUE;
  else
    return is_left_corner_free (painter, FRONT)
           && is_left_corner_free (painter, BACK);
  return FALSE;
}

static void
follow_wall (Painter *painter)
{
  advance (painter);
  if (!is_free (painter, RIGHT))
    return;
  if (painter->backtracking
      && (is_free (painter, FRONT) || is_free (painter, LEFT)))
    painter->seeking_loop = TRUE;
  turn (painter, RIGHT);
  advance (painter);
}

void
sf_flood_walk (SfFlood *flood, SfPoint seed)
{
  Painter painter = { .flood = flood, .pose = { seed, 0 } };
  SfStats *stats = flood->stats;

  while (!stats->walk_gave_up && is_free (&painter, FRONT))
    advance (&painter);

  while (!stats->walk_gave_up)
    {
      gint walls = 0;

      for (gint side = FRONT; side <= LEFT; side++)
        walls += !is_free (&painter, side);
      if (walls == 4)
        {
          sf_flood_mark (flood, painter.pose.at.x, painter.pose.at.y);
          return;
        }

      do
        turn (&painter, RIGHT);
      while (is_free (&painter, FRONT));
      do
        turn (&painter, LEFT);
      while (!is_free (&painter, FRONT));

      if (may_paint (&painter, walls))
        {
          painter.has_mark = FALSE;
          sf_flood_mark (flood, painter.pose.at.x, painter.pose.at.y);
          advance (&painter);
        }
      else
        follow_wall (&painter);

      sf_job_tick (flood->job);
      stats->walk_gave_up =
          ++stats->walk_steps > FREE_STEPS + STEPS_PER_PIXEL * stats->marks;
    }

  /* What is left is still all connected to where he stands. */
  sf_flood_auto (flood, painter.pose.at);
}
