/* Cells joined into groups, each of which has one colour or none yet. */
#pragma once

#include "map.h"

typedef struct
{
  guint32 parent;
  /* The rest holds for a group's root, which is its first cell. */
  guint32 color;
  SfCell size;
} SfGroup;

/* A boundary, as one of its groups sees it. */
typedef struct
{
  guint32 group;       /* on the other side */
  gfloat pull, pulled; /* how much it draws us to its colour, and we it */
  const SfBoundary *boundary;
} SfNeighbour;

typedef struct
{
  SfJob *job;
  const SfMap *map;
  guint32 count;
  SfGroup *groups; /* one for each cell */
  /* Those of root g are from starts[g] to starts[g + 1]. */
  guint32 *starts;
  SfNeighbour *neighbours;
} SfGroups;

#define SF_FOREACH_NEIGHBOUR(neighbour, all, root)                             \
  for (const SfNeighbour *(neighbour) =                                        \
           (all)->neighbours + (all)->starts[root];                            \
       (neighbour) < (all)->neighbours + (all)->starts[(root) + 1];            \
       (neighbour)++)

SfGroups sf_groups_new (SfJob *job, const SfMap *map);
void sf_groups_clear (SfGroups *all);

static inline SfGroup *
sf_groups_of (const SfGroups *all, guint32 cell)
{
  SfGroup *groups = all->groups;

  while (groups[cell].parent != cell)
    cell = groups[cell].parent = groups[groups[cell].parent].parent;
  return &groups[cell];
}

/* A tally of colours is SF_NO_COLOR, the only one so far, or this. */
#define SF_MIXED_COLORS (SF_NO_COLOR - 1)

/* An empty one for each cell. */
guint32 *sf_groups_new_tallies (const SfGroups *all);

static inline void
sf_tally_color (guint32 *tally, guint32 color)
{
  if (color != SF_NO_COLOR)
    *tally = *tally == SF_NO_COLOR || *tally == color ? color : SF_MIXED_COLORS;
}

/* Whether it runs far along the page's edge. */
gboolean sf_group_is_background (const SfGroup *group);

/* Both are roots, and at most one colour is between them. */
void sf_groups_join (SfGroup *first, SfGroup *second);

/* Lists each root's neighbours as they are now. */
void sf_groups_link (SfGroups *all);

/* Opens the doors that are too wide to be gaps, unless colours meet there.
 * If colours `will_spread`, a narrow room's does not yet enter a wide room. */
void sf_groups_open_doors (SfGroups *all, gdouble detail, gboolean will_spread);

/* Gives each uncoloured group that is too small to matter to a neighbour. */
void sf_groups_absorb (SfGroups *all, gdouble detail);

/* Gives each uncoloured group the likeliest colour from around it. */
void sf_groups_spread (SfGroups *all);

/* Gives each uncoloured group a new colour. `colors` has 0xrrggbb for each
 * number that a group has, or SF_NO_RGB, and gets the new ones. */
void sf_groups_tell_apart (SfGroups *all, SfList *colors);
