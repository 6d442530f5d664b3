/* Each pixel of paper votes for the colour that the old flats have there. What
 * lies under a line has no vote, because flats from elsewhere may have anything
 * there. A winner's hint goes in the cell where it has the most votes, halfway
 * down, so that it is far from the lines. */
#include "elect.h"

#include "texture.h"

/* A part with fewer votes is more likely a blurred edge than a detail. */
#define FEWEST_VOTES 4

/* The votes for one colour, in one cell or in a group of them. */
typedef struct
{
  guint32 cell, color;
  guint64 votes;
  guint64 votes_to_pass; /* in a cell that gets a hint, those before it */
  guint32 best;          /* in a group, the tally of its best cell */
} Tally;

typedef struct
{
  SfJob *job;
  const SfMap *map;
  const SfPlane *lines;
  const SfElection *election;
  SfTable tallies; /* by cell and colour */
  SfList hints;
} Count;

typedef void (*BallotFunc) (Count *count, Tally *tally, const SfMark *mark,
                            guint32 votes);

static void
foreach_ballot (Count *count, BallotFunc func)
{
  for (gsize i = 0; i < count->election->n_runs; i++)
    {
      const SfColorRun *run = &count->election->runs[i];
      const SfCellRun *cells =
          sf_rows_find (&count->map->rows, (SfPoint){ run->x, run->y });

      for (gint x = run->x; x < run->end; x = cells++->end)
        {
          SfMark mark = { x,          MIN (cells->end, run->end),
                          run->y,     cells->cell,
                          run->color, 0 };
          guint32 votes = sf_mark_count_paper (count->lines, &mark);

          if (votes)
            func (count,
                  sf_table_get (count->job, &count->tallies,
                                sf_pair_key (mark.cell, mark.color),
                                sizeof (Tally)),
                  &mark, votes);
        }
      sf_job_tick (count->job);
    }
}

static void
add_votes (Count *count, Tally *tally, const SfMark *mark, guint32 votes)
{
  tally->cell = mark->cell;
  tally->color = mark->color;
  tally->votes += votes;
}

static void
place_hint (Count *count, Tally *tally, const SfMark *mark, guint32 votes)
{
  gboolean is_here = tally->votes_to_pass > 0 && tally->votes_to_pass <= votes;
  gint x = mark->x;

  tally->votes_to_pass -= MIN (tally->votes_to_pass, votes);
  if (!is_here)
    return;
  for (guint32 left = votes / 2 + 1; left > 0; x++)
    left -= !sf_plane_get (count->lines, x, mark->y);
  SF_LIST_PUSH (count->job, &count->hints, SfColorRun, x - 1, x, mark->y,
                mark->color);
}

/* Returns each root's winner. */
static Tally *
find_winners (Count *count, const SfGroups *groups)
{
  const Tally *tallies = count->tallies.items.items;
  Tally *winners = SF_NEW (count->job, Tally, groups->count);
  SfTable sums = { 0 };

  for (guint32 i = 0; i < count->tallies.items.length; i++)
    {
      guint32 root = sf_groups_of (groups, tallies[i].cell)->parent;
      Tally *sum =
          sf_table_get (count->job, &sums, sf_pair_key (root, tallies[i].color),
                        sizeof (Tally));

      if (!sum->votes || tallies[i].votes > tallies[sum->best].votes)
        sum->best = i;
      sum->color = tallies[i].color;
      sum->votes += tallies[i].votes;
      if (sum->votes > winners[root].votes)
        winners[root] = *sum;
    }
  sf_table_clear (count->job, &sums);
  return winners;
}

static void
grant_hint (Count *count, const Tally *winner)
{
  Tally *tally = &SF_LIST_AT (&count->tallies.items, Tally, winner->best);

  tally->votes_to_pass = (tally->votes + 1) / 2;
}

/* Where the finest division of a region has several winners, all get a hint. */
static void
elect_parts (Count *count, const SfGroups *regions, const Tally *of_regions)
{
  SfGroups parts = sf_find_parts (count->job, count->map);
  guint8 *is_mixed = SF_NEW (count->job, guint8, parts.count);
  const Tally *winners = find_winners (count, &parts);

  for (gint pass = 0; pass < 2; pass++)
    for (guint32 part = 0; part < parts.count; part++)
      {
        guint32 region = sf_groups_of (regions, part)->parent;

        if (winners[part].votes < FEWEST_VOTES
            || 2 * winners[part].votes <= parts.groups[part].size.area)
          continue;
        is_mixed[region] |= winners[part].color != of_regions[region].color;
        if (pass == 1 && is_mixed[region])
          grant_hint (count, &winners[part]);
      }
}

SfGroups
sf_find_parts (SfJob *job, const SfMap *map)
{
  SfGroups parts = sf_groups_new (job, map);

  sf_groups_open_doors (&parts, 1, FALSE);
  return parts;
}

SfGroups
sf_find_regions (SfJob *job, const SfMap *map, gdouble detail)
{
  SfGroups regions = sf_groups_new (job, map);

  sf_groups_join_textures (&regions);
  sf_groups_open_doors (&regions, detail, FALSE);
  sf_groups_absorb (&regions, detail);
  return regions;
}

SfList
sf_elect (SfJob *job, const SfMap *map, const SfPlane *lines,
          const SfElection *election)
{
  Count count = {
    .job = job, .map = map, .lines = lines, .election = election
  };
  SfGroups regions = sf_find_regions (job, map, election->detail);

  foreach_ballot (&count, add_votes);
  if (!count.tallies.items.items)
    return count.hints;

  const Tally *winners = find_winners (&count, &regions);

  for (guint32 region = 0; region < regions.count; region++)
    if (winners[region].votes)
      grant_hint (&count, &winners[region]);
  if (election->keeps_parts)
    elect_parts (&count, &regions, winners);
  foreach_ballot (&count, place_hint);
  return count.hints;
}

static guint32
cell_under (const SfMap *map, const SfColorRun *hint)
{
  return sf_rows_find (&map->rows, (SfPoint){ hint->x, hint->y })->cell;
}

static guint32 *
tally_marks (const SfGroups *groups, const SfList *marks)
{
  guint32 *tallies = sf_groups_new_tallies (groups);

  for (gsize i = 0; i < marks->length; i++)
    {
      const SfMark *mark = &SF_LIST_AT (marks, SfMark, i);

      sf_tally_color (&tallies[sf_groups_of (groups, mark->cell)->parent],
                      mark->color);
    }
  return tallies;
}

/* Colours the cells of each unit by its hint, unless the room of that hint or
 * of the cell has marks. Only the hints of `mixed` regions count, or only the
 * others. */
static void
install (SfGroups *cells, const SfGroups *units, const SfGroups *rooms,
         const SfList *marks, const SfFlatsRequest *request,
         const guint8 *is_mixed, gboolean mixed)
{
  guint32 *of_rooms = tally_marks (rooms, marks),
          *of_units = sf_groups_new_tallies (units);

  for (gsize i = 0; i < request->n_elected; i++)
    {
      guint32 cell = cell_under (cells->map, &request->elected[i]),
              marked = of_rooms[sf_groups_of (rooms, cell)->parent];

      of_units[sf_groups_of (units, cell)->parent] =
          marked != SF_NO_COLOR ? marked : request->elected[i].color;
    }
  for (guint32 cell = 0; cell < cells->count; cell++)
    {
      guint32 color = of_rooms[sf_groups_of (rooms, cell)->parent];

      if (color == SF_NO_COLOR)
        color = of_units[sf_groups_of (units, cell)->parent];
      if (is_mixed[cell] == mixed && cells->groups[cell].color == SF_NO_COLOR
          && color != SF_MIXED_COLORS)
        cells->groups[cell].color = color;
    }
  sf_free (cells->job, of_rooms);
  sf_free (cells->job, of_units);
}

/* A region is a room and the specks that it has absorbed. A mark in a speck
 * overrules only the speck. Marks of several colours are left to share their
 * room as they always do. In a region with several winners, each part stands by
 * itself. */
void
sf_elect_install (SfGroups *cells, const SfGroups *rooms, const SfList *marks,
                  const SfFlatsRequest *request)
{
  SfGroups regions = sf_find_regions (cells->job, cells->map, request->detail),
           parts = sf_find_parts (cells->job, cells->map);
  guint32 *winners = sf_groups_new_tallies (&regions);
  guint8 *is_mixed = SF_NEW (cells->job, guint8, cells->count);

  for (gsize i = 0; i < request->n_elected; i++)
    sf_tally_color (
        &winners[sf_groups_of (&regions,
                               cell_under (cells->map, &request->elected[i]))
                     ->parent],
        request->elected[i].color);
  for (guint32 cell = 0; cell < cells->count; cell++)
    is_mixed[cell] =
        winners[sf_groups_of (&regions, cell)->parent] == SF_MIXED_COLORS;
  install (cells, &regions, rooms, marks, request, is_mixed, FALSE);
  install (cells, &parts, &parts, marks, request, is_mixed, TRUE);
  sf_free (cells->job, is_mixed);
  sf_free (cells->job, winners);
  sf_groups_clear (&parts);
  sf_groups_clear (&regions);
}
