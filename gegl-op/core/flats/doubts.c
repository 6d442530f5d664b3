/* A guess is the less sure, the less of all that pulls at it has its colour. A
 * colour that came across a line is less sure than one that came through a
 * door. Large regions are mostly right, and if not, the user has seen it. */
#include "doubts.h"

#define ACROSS_LINE 0.35f
/* In squares of the pen's width: the area that halves a doubt, and that below
 * which a mistake hardly shows. */
#define LARGE 400
#define TINY 10
#define LEAST_DOUBT 0.04f

typedef struct
{
  guint32 root;
  gfloat doubt;
} Doubt;

static gint
compare_doubts (gconstpointer first, gconstpointer second)
{
  const Doubt *a = first, *b = second;

  if (a->doubt != b->doubt)
    return a->doubt > b->doubt ? -1 : 1;
  return a->root < b->root ? -1 : 1;
}

static gfloat
doubt_guess (const SfGroups *all, guint32 root)
{
  const SfGroup *group = &all->groups[root];
  gfloat own = 0, total = G_MINFLOAT, trust = 1 - ACROSS_LINE,
         area = (gfloat) group->size.area / (all->map->pen * all->map->pen);

  SF_FOREACH_NEIGHBOUR (neighbour, all, root)
    {
      total += neighbour->pull;
      if (all->groups[neighbour->group].color != group->color
          || group->color == SF_NO_COLOR)
        continue;
      own += neighbour->pull;
      trust = neighbour->boundary->door > 0 ? 1 : trust;
    }

  gfloat doubt = 1 - trust * own / total;

  return doubt > LEAST_DOUBT ? doubt * MIN (area / TINY, 1) / (1 + area / LARGE)
                             : 0;
}

guint32 *
sf_doubts_rank (SfGroups *all, const guint8 *is_guess,
                const SfFlatsRequest *request)
{
  Doubt *doubts = SF_NEW (all->job, Doubt, all->count);
  guint32 *ranks = sf_groups_new_tallies (all), count = 0;

  sf_groups_link (all);
  for (gsize i = 0; i < request->n_hints; i++)
    if (request->hints[i].doubt > 0)
      {
        SfPoint at =
            sf_point_go (*request->hints[i].points, request->origin, -1);
        Doubt *one =
            &doubts[sf_groups_of (all, sf_rows_find (&all->map->rows, at)->cell)
                        ->parent];

        one->doubt = MAX (one->doubt, request->hints[i].doubt);
      }
  for (guint32 root = 0; root < all->count; root++)
    {
      gfloat doubt =
          is_guess[root] ? doubt_guess (all, root) : doubts[root].doubt;

      if (doubt > 0)
        doubts[count++] = (Doubt){ root, doubt };
    }
  qsort (doubts, count, sizeof *doubts, compare_doubts);
  for (guint32 i = 0; i < count; i++)
    ranks[doubts[i].root] = i;
  for (guint32 cell = 0; cell < all->count; cell++)
    ranks[cell] = ranks[sf_groups_of (all, cell)->parent];
  sf_free (all->job, doubts);
  return ranks;
}
