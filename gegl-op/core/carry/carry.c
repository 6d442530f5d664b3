/* Two kinds of voter say what colour a place had in the frame before: the
 * points beside the lines, through their counterparts, and a grid over the
 * whole page, through the motion. A region takes the winner. Where a line has
 * a gap, a part of a region may clearly vote for another colour, and gets it.
 */
#include "carry.h"

#include <math.h>

#include "flats/elect.h"
#include "match.h"

/* The grid has about so many voters. Those of one region share a motion, in a
 * square of this share of the figure's size. */
#define GRID_VOTERS 20000
#define SQUARE 0.25f
/* Beside the points', how much the grid's verdict counts. For a part, so does
 * that of its whole region. */
#define GRID 0.3f
#define WHOLE 1.5f
/* A turnout of so many points makes their verdict half sure. */
#define FEW 2
/* Points that are less like their counterparts than this are not sure at all.
 */
#define ALIKE 0.1f
/* A smaller doubt is not worth a look, nor a smaller share a vote. */
#define DOUBTFUL (1 / 3.0f)
#define LEAST_SHARE 0.01f

typedef enum
{
  BY_POINT,
  BY_GRID,
  N_KINDS,
} Kind;

typedef struct
{
  guint32 group, color;
  gfloat votes[N_KINDS];
} Tally;

typedef struct
{
  gfloat turnout[N_KINDS], likeness, score;
  guint32 color;
} Result;

/* The votes of the regions, or of their parts. */
typedef struct
{
  SfGroups groups;
  SfTable tallies; /* by group and colour */
  Result *results; /* by group */
} Poll;

typedef struct
{
  SfJob *job;
  const SfElection *election;
  Poll regions, parts;
} Carrier;

static guint32
find_old_color (const SfElection *election, SfPoint at)
{
  const SfColorRun *last = election->runs + election->n_runs - 1,
                   *low = election->runs, *high = last;

  at = (SfPoint){ CLAMP (at.x, 0, last->end - 1), CLAMP (at.y, 0, last->y) };
  while (low < high)
    {
      const SfColorRun *middle = low + (high - low) / 2;

      if (middle->y != at.y ? middle->y < at.y : middle->end <= at.x)
        low = middle + 1;
      else
        high = middle;
    }
  return low->color;
}

static Tally *
get_tally (Poll *poll, guint32 cell, guint32 color)
{
  guint32 group = sf_groups_of (&poll->groups, cell)->parent;
  Tally *tally = sf_table_get (poll->groups.job, &poll->tallies,
                               sf_pair_key (group, color), sizeof (Tally));

  tally->group = group;
  tally->color = color;
  return tally;
}

static Result *
get_result (const Poll *poll, guint32 cell)
{
  return &poll->results[sf_groups_of (&poll->groups, cell)->parent];
}

static void
vote (Carrier *carrier, Kind kind, guint32 cell, guint32 color, gfloat weight)
{
  Poll *polls[] = { &carrier->regions, &carrier->parts };

  for (gint i = 0; i < 2; i++)
    {
      get_tally (polls[i], cell, color)->votes[kind] += weight;
      get_result (polls[i], cell)->turnout[kind] += weight;
    }
}

static void
ask_points (Carrier *carrier, const SfMatches *matches, const SfPoints *before)
{
  const SfPoints *points = matches->points;
  guint32 colors[SF_N_POINTS];

  for (gint j = 0; j < SF_N_POINTS; j++)
    colors[j] = find_old_color (carrier->election, before->inside[j]);
  for (gint i = 0; i < SF_N_POINTS; i++)
    for (gint j = 0; j < SF_N_POINTS; j++)
      {
        gfloat share = matches->shares[i][j];

        if (G_LIKELY (share < LEAST_SHARE))
          continue;
        vote (carrier, BY_POINT, points->cell[i], colors[j], share);
        get_result (&carrier->regions, points->cell[i])->likeness +=
            share * matches->likeness[i];
      }
}

/* Without matches, nothing is taken to have moved. */
static void
ask_grid (Carrier *carrier, const SfMatches *matches)
{
  const SfGroups *regions = &carrier->regions.groups;
  const SfMap *map = regions->map;
  gint step =
      (gint) sqrt ((gdouble) map->width * map->height / GRID_VOTERS) + 1;
  SfTable motions = { 0 }; /* by square and region */
  gint side = matches ? (gint) (SQUARE * matches->points->size) + 1 : 1;

  for (gint y = 0; y < map->height; y += step)
    for (gint x = y / step % 2 * step / 2; x < map->width; x += step)
      {
        guint32 cell = sf_rows_find (&map->rows, (SfPoint){ x, y })->cell;
        const SfGroup *region = sf_groups_of (regions, cell);
        SfPoint motion = carrier->election->shift;

        if (matches)
          {
            gsize known = motions.items.length;
            SfPoint *kept = sf_table_get (
                carrier->job, &motions,
                sf_pair_key (y / side * (map->width / side + 1) + x / side,
                             region->parent),
                sizeof (SfPoint));

            if (motions.items.length > known)
              *kept = sf_matches_get_motion (matches, (gfloat) x, (gfloat) y,
                                             region->parent);
            motion = *kept;
          }
        vote (carrier, BY_GRID, cell,
              find_old_color (carrier->election,
                              sf_point_add ((SfPoint){ x, y }, motion)),
              1);
      }
}

/* A few votes say less than their share. */
static gfloat
get_score (const Poll *poll, const Tally *tally)
{
  const gfloat *turnout = poll->results[tally->group].turnout;

  return tally->votes[BY_POINT] / (turnout[BY_POINT] + FEW)
         + GRID * tally->votes[BY_GRID] / (turnout[BY_GRID] + 1);
}

/* `whole` is the poll that these groups are parts of, or NULL. */
static void
count (Poll *poll, Poll *whole)
{
  for (gsize i = 0; i < poll->tallies.items.length; i++)
    {
      const Tally *tally = &SF_LIST_AT (&poll->tallies.items, Tally, i);
      Result *result = &poll->results[tally->group];
      gfloat score = get_score (poll, tally);

      if (whole)
        score +=
            WHOLE
            * get_score (whole, get_tally (whole, tally->group, tally->color));
      if (score > result->score)
        {
          result->score = score;
          result->color = tally->color;
        }
    }
}

static Poll
start_poll (SfGroups groups)
{
  return (Poll){ groups, .results = SF_NEW (groups.job, Result, groups.count) };
}

static gfloat
find_doubt (Poll *regions, guint32 cell, guint32 color)
{
  const Result *result = get_result (regions, cell);
  gfloat agreement =
             get_score (regions, get_tally (regions, cell, color)) / (1 + GRID),
         likeness =
             result->likeness / (result->turnout[BY_POINT] + LEAST_SHARE),
         doubt = 1 - agreement * MIN (likeness / ALIKE, 1);

  return doubt > DOUBTFUL ? doubt : 0;
}

static SfCarried
declare (Carrier *carrier)
{
  const SfMap *map = carrier->regions.groups.map;
  SfCarried carried = { .doubts =
                            SF_NEW (carrier->job, gfloat, map->cells.length) };
  guint32 *colors = SF_NEW (carrier->job, guint32, map->cells.length);
  const SfCellRun *run = map->rows.runs.items;

  for (guint32 cell = 0; cell < map->cells.length; cell++)
    {
      const Result *region = get_result (&carrier->regions, cell),
                   *part = get_result (&carrier->parts, cell);

      colors[cell] =
          part->score > WHOLE * region->score ? part->color : region->color;
      carried.doubts[cell] = find_doubt (&carrier->regions, cell, colors[cell]);
    }
  for (gint y = 0; y < map->height; y++)
    for (gint x = 0; x < map->width; x = run++->end)
      if (get_result (&carrier->regions, run->cell)->score > 0)
        SF_LIST_PUSH (carrier->job, &carried.runs, SfColorRun, x, run->end, y,
                      colors[run->cell]);
  return carried;
}

SfCarried
sf_carry (SfJob *job, SfFrame frame, SfFrame before, const SfElection *election)
{
  /* Both are divided by one pen, or their specks would not agree. */
  SfMap alike = *before.map;

  alike.pen = frame.map->pen;

  SfGroups old_regions = sf_find_regions (job, &alike, election->detail);
  Carrier carrier = { job, election,
                      start_poll (
                          sf_find_regions (job, frame.map, election->detail)),
                      start_poll (sf_find_parts (job, frame.map)) };
  const SfPoints *old = sf_points_take (&old_regions, before.lines, 0),
                 *new = sf_points_take (&carrier.regions.groups, frame.lines,
                                        old->size);
  const SfMatches *matches =
      old->is_empty || new->is_empty
          ? NULL
          : sf_points_match (job, new, old, election->shift);

  if (matches)
    ask_points (&carrier, matches, old);
  ask_grid (&carrier, matches);
  count (&carrier.regions, NULL);
  count (&carrier.parts, &carrier.regions);
  return declare (&carrier);
}
