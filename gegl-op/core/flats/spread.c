/* Colours spread from group to group, the surest step first: the one in which a
 * single colour has the greatest share of all that pulls at a group. */
#include <math.h>

#include "groups.h"

#define STEPS 64

typedef struct
{
  gfloat total, best;
  guint32 color;
} Choice;

typedef struct
{
  SfGroups *all;
  Choice *choices;
  SfTable pulls; /* gfloat, by group and colour */
  SfList queues[STEPS + 1];
  gint surest;
} Spread;

static void
pull_neighbours (Spread *spread, guint32 root)
{
  const SfGroups *all = spread->all;
  guint32 color = all->groups[root].color;

  SF_FOREACH_NEIGHBOUR (neighbour, all, root)
    {
      Choice *choice = &spread->choices[neighbour->group];

      if (all->groups[neighbour->group].color != SF_NO_COLOR)
        continue;

      gfloat *pull =
          sf_table_get (all->job, &spread->pulls,
                        sf_pair_key (neighbour->group, color), sizeof (gfloat));

      *pull += neighbour->pulled + G_MINFLOAT;
      if (*pull <= choice->best)
        continue;
      choice->best = *pull;
      choice->color = color;

      /* A pull through a door is so strong that those through lines are all
       * small shares. A root keeps them apart. */
      gint step = (gint) (STEPS * sqrtf (MIN (*pull / choice->total, 1)));

      SF_LIST_PUSH (all->job, &spread->queues[step], guint32, neighbour->group);
      spread->surest = MAX (spread->surest, step);
    }
}

void
sf_groups_spread (SfGroups *all)
{
  Spread spread = { .all = all,
                    .choices = SF_NEW (all->job, Choice, all->count) };

  sf_groups_link (all);
  for (guint32 g = 0; g < all->count; g++)
    SF_FOREACH_NEIGHBOUR (neighbour, all, g)
      spread.choices[g].total += neighbour->pull + G_MINFLOAT;
  for (guint32 g = 0; g < all->count; g++)
    if (all->groups[g].color != SF_NO_COLOR)
      pull_neighbours (&spread, g);
  while (spread.surest >= 0)
    {
      SfList *queue = &spread.queues[spread.surest];

      if (!sf_list_count (queue))
        {
          spread.surest--;
          continue;
        }

      guint32 g = SF_LIST_SHIFT (queue, guint32);

      if (all->groups[g].color != SF_NO_COLOR)
        continue;
      all->groups[g].color = spread.choices[g].color;
      pull_neighbours (&spread, g);
    }

  for (gint i = 0; i <= STEPS; i++)
    sf_list_clear (all->job, &spread.queues[i]);
  sf_table_clear (all->job, &spread.pulls);
  sf_free (all->job, spread.choices);
}
