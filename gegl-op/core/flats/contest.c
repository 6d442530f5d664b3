#include "contest.h"

/* Of a long stroke or a painted patch, about this many points claim pixels. */
#define CLAIMS_A_PIECE 200

static gint
compare_claims (gconstpointer first, gconstpointer second)
{
  const SfClaim *a = first, *b = second;

  if (a->contest != b->contest)
    return a->contest < b->contest ? -1 : 1;
  if (a->at.x != b->at.x || a->at.y != b->at.y)
    return a->at.x != b->at.x ? a->at.x - b->at.x : a->at.y - b->at.y;
  return a->order > b->order ? -1 : 1;
}

typedef struct
{
  guint64 pixels, seen;
} Tally;

static Tally *
tally_of (SfJob *job, SfTable *tallies, const SfMark *mark)
{
  return sf_table_get (job, tallies, sf_pair_key (mark->piece, mark->cell),
                       sizeof (Tally));
}

static void
list_claims (SfContests *contests, const SfGroups *cells, const SfList *marks)
{
  SfJob *job = cells->job;
  SfTable tallies = { 0 };

  for (gint pass = 0; pass < 2; pass++)
    for (gsize i = 0; i < marks->length; i++)
      {
        const SfMark *mark = &SF_LIST_AT (marks, SfMark, i);
        guint32 color = cells->groups[mark->cell].color;

        if (color < contests->first_color)
          continue;

        Tally *tally = tally_of (job, &tallies, mark);
        guint64 length = mark->end - mark->x,
                step = tally->pixels / CLAIMS_A_PIECE + 1;

        for (guint64 along = (step - tally->seen % step) % step;
             pass == 1 && along < length; along += step)
          SF_LIST_PUSH (job, &contests->claims, SfClaim,
                        { mark->x + (gint) along, mark->y }, mark->color,
                        color - contests->first_color, i);
        *(pass ? &tally->seen : &tally->pixels) += length;
      }
  sf_table_clear (job, &tallies);
}

SfContests
sf_contests_settle (SfGroups *cells, const SfList *marks, guint32 first_color)
{
  SfContests contests = { .first_color = first_color };

  for (gsize i = 0; i < marks->length; i++)
    {
      const SfMark *mark = &SF_LIST_AT (marks, SfMark, i);

      sf_tally_color (&cells->groups[mark->cell].color, mark->color);
    }
  for (guint32 i = 0; i < cells->count; i++)
    if (cells->groups[i].color == SF_MIXED_COLORS)
      cells->groups[i].color = first_color + contests.count++;
  if (contests.count == 0)
    return contests;

  list_claims (&contests, cells, marks);
  sf_list_sort (&contests.claims, sizeof (SfClaim), compare_claims);
  contests.starts = SF_NEW (cells->job, gsize, contests.count + 1);
  for (gsize i = 0; i < contests.claims.length; i++)
    contests.starts[SF_LIST_AT (&contests.claims, SfClaim, i).contest + 1] =
        i + 1;
  return contests;
}

/* Ties go to the first, which on one pixel is the latest hint. */
static const SfClaim *
find_nearest (const SfClaim *first, const SfClaim *last, gint64 x, gint64 y)
{
  const SfClaim *nearest = first;
  gint64 least = G_MAXINT64;

  for (const SfClaim *claim = first; claim <= last; claim++)
    {
      gint64 squared = (claim->at.x - x) * (claim->at.x - x)
                       + (claim->at.y - y) * (claim->at.y - y);

      if (squared < least)
        {
          least = squared;
          nearest = claim;
        }
    }
  return nearest;
}

/* Further right, the nearest claim is never one that lies further left. So the
 * answer for the middle pixel halves both the run and the claims. */
static void
divide (const SfClaim *first, const SfClaim *last, SfColorRun run,
        SfRunFunc func, gpointer data)
{
  gint middle = run.x + (run.end - run.x) / 2;

  if (run.x == run.end)
    return;
  first = find_nearest (first, last, run.x, run.y);
  last = find_nearest (first, last, run.end - 1, run.y);
  if (first == last)
    {
      run.color = first->color;
      func (&run, data);
      return;
    }

  const SfClaim *nearest = find_nearest (first, last, middle, run.y);

  divide (first, nearest, (SfColorRun){ run.x, middle, run.y, 0 }, func, data);
  divide (nearest, last, (SfColorRun){ middle, run.end, run.y, 0 }, func, data);
}

void
sf_contests_divide (const SfContests *contests, SfColorRun run, SfRunFunc func,
                    gpointer data)
{
  const SfClaim *claims = contests->claims.items;
  const gsize *starts = contests->starts + (run.color - contests->first_color);

  divide (claims + starts[0], claims + starts[1] - 1, run, func, data);
}
