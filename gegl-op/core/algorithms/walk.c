/* walk: a painter who follows the wall, and never paints himself into a corner.
 *
 * With his right hand on the wall, he paints the pixel under him whenever the
 * eight around it show that the rest stays connected. In a passage one pixel
 * wide he cannot tell, so he drops a mark and walks on. If he finds nothing to
 * paint before he is back, the way by which he returns tells him which exits
 * are joined. If all are, the passage is part of a loop and can be painted. If
 * not it is a bridge, and he crosses it. What lies ahead gets smaller with each
 * bridge, so he always comes to something that he can paint.
 *
 * He needs no work list, but may circle an island once for every pixel that
 * he paints. When his steps exceed the budget, `auto` finishes the job.
 */
#include "flood.h"

#define FREE_STEPS 4000000
#define STEPS_PER_PIXEL 32

/* Quarter turns to the right. */
enum
{
  FRONT,
  RIGHT,
  BACK,
  LEFT
};

static const SfPoint headings[4] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

typedef struct
{
  SfFlood *flood;
  SfPoint at;
  guint heading;
  guint exits;      /* a bit for each heading in which he can step */
  gboolean is_safe; /* the eight around him keep the exits joined */
} Painter;

static gboolean
is_free (const Painter *painter, SfPoint offset)
{
  return sf_flood_is_inside (painter->flood, painter->at.x + offset.x,
                             painter->at.y + offset.y);
}

static gboolean
is_among (guint exits, guint heading)
{
  return (gboolean) (exits >> (heading & 3) & 1);
}

static void
look_around (Painter *painter)
{
  gint groups = 0;

  painter->exits = 0;
  for (guint i = 0; i < 4; i++)
    painter->exits |= (guint) is_free (painter, headings[i]) << i;
  for (guint i = 0; i < 4; i++)
    groups += is_among (painter->exits, i)
              && !(is_among (painter->exits, i + 1)
                   && is_free (painter, sf_point_add (headings[i],
                                                      headings[(i + 1) & 3])));
  painter->is_safe = groups <= 1;
}

/* Takes the rightmost of these exits, of which there must be one. */
static void
leave_by (Painter *painter, guint exits)
{
  SfStats *stats = painter->flood->stats;

  painter->heading += RIGHT;
  while (!is_among (exits, painter->heading))
    painter->heading += LEFT;
  painter->heading &= 3;
  painter->at = sf_point_add (painter->at, headings[painter->heading]);
  look_around (painter);
  stats->walk_gave_up |=
      ++stats->walk_steps > FREE_STEPS + STEPS_PER_PIXEL * stats->marks;
  sf_job_tick (painter->flood->job);
}

static guint
way_back (const Painter *painter)
{
  return 1u << ((painter->heading + BACK) & 3);
}

/* Finds the exits that are joined to the one he came in by. Returns 0 if he
 * has come to a safe pixel on the way, and stays there. */
static guint
explore (Painter *painter)
{
  SfPoint mark = painter->at;
  guint joined = 0;

  /* The way he came may be painted by now. */
  while (!(way_back (painter) & painter->exits))
    painter->heading++;
  while (!(joined & way_back (painter)))
    {
      joined |= way_back (painter);
      leave_by (painter, way_back (painter));
      while (painter->at.x != mark.x || painter->at.y != mark.y)
        {
          if (painter->is_safe)
            return 0;
          leave_by (painter, painter->exits);
        }
    }
  return joined;
}

/* A single way on is a bridge up to the next junction, with no need to test. */
static void
cross (Painter *painter, guint ways)
{
  gboolean is_single = __builtin_popcount (ways) == 1;

  leave_by (painter, ways);
  while (is_single && !painter->is_safe
         && __builtin_popcount (painter->exits) == 2)
    leave_by (painter, painter->exits & ~way_back (painter));
}

void
sf_flood_walk (SfFlood *flood, SfPoint seed)
{
  Painter painter = { .flood = flood, .at = seed };

  while (!flood->stats->walk_gave_up && is_free (&painter, headings[FRONT]))
    painter.at.x++;
  painter.heading = LEFT;
  look_around (&painter);

  while (!flood->stats->walk_gave_up)
    {
      guint joined = painter.is_safe ? 0 : explore (&painter);

      if (joined && joined != painter.exits)
        {
          cross (&painter, painter.exits & ~joined);
          continue;
        }
      sf_flood_mark (flood, painter.at.x, painter.at.y);
      if (!painter.exits)
        return;
      leave_by (&painter, painter.exits);
    }

  /* What is left is still all connected to where he stands. */
  sf_flood_auto (flood, painter.at);
}
