#include "groups.h"

#include <math.h>

/* At the usual detail, a door opens if it is this share of the narrower room's
 * width. One that strokes point across needs more. */
#define OPEN_DOOR 0.2f
#define OPEN_GAP 0.8f
/* Where no stroke points across, a room counts as at most this many pens wide.
 */
#define WIDEST_ROOM 40
/* Between two parts of the background, a door of so many pens is open. Such a
 * part runs along the picture's edge for so many times the root of its area. */
#define BACKGROUND_DOOR 6
#define BACKGROUND_EDGE 1.5f

/* Beside a pixel of black line, how much a pixel of door or of a weaker line
 * says that its two sides are one thing. Any door outweighs any line, so a
 * closed region never takes a colour from outside while it has one within. */
#define DOOR_PULL 3e6f
#define GAP_PULL 3e5f
static const gfloat line_pulls[SF_INK_BLACK + 1] = { 37, 7, 4, 1 };
/* Large things lend their colour more readily, by this power of their area. */
#define AREA_POWER 0.75f
/* What lies along the picture's edge is mostly background, which the drawing's
 * parts seldom share. All along it, the pull across a line is e to this power
 * times less. */
#define BACKGROUND 6

/* In squares of the pen's width, the area of a closed pocket that is not worth
 * a colour of its own, and how many times that is for one that is wide open. */
#define SPECK 4
#define OPEN_SPECK 20
/* The same, for one that only weak lines enclose. */
#define WEAK_SPECK 5
/* With this much door for each pixel of line, a pocket is not enclosed at all.
 */
#define MOSTLY_DOORS 0.6f
#define ABSORBING_ROUNDS 3

SfGroups
sf_groups_new (SfJob *job, const SfMap *map)
{
  SfGroups all = {
    job,  map, map->cells.length, SF_NEW (job, SfGroup, map->cells.length),
    NULL, NULL
  };

  for (guint32 i = 0; i < all.count; i++)
    all.groups[i] =
        (SfGroup){ i, SF_NO_COLOR, SF_LIST_AT (&map->cells, SfCell, i) };
  return all;
}

guint32 *
sf_groups_new_tallies (const SfGroups *all)
{
  guint32 *tallies = SF_NEW (all->job, guint32, all->count);

  for (guint32 i = 0; i < all->count; i++)
    tallies[i] = SF_NO_COLOR;
  return tallies;
}

static void
forget_neighbours (SfGroups *all)
{
  sf_free (all->job, g_steal_pointer (&all->starts));
  sf_free (all->job, g_steal_pointer (&all->neighbours));
}

void
sf_groups_clear (SfGroups *all)
{
  forget_neighbours (all);
  sf_free (all->job, g_steal_pointer (&all->groups));
}

void
sf_groups_join (SfGroup *first, SfGroup *second)
{
  SfGroup *root = MIN (first, second), *other = MAX (first, second);

  if (root == other)
    return;
  other->parent = root->parent;
  root->color = MIN (root->color, other->color);
  root->size.area += other->size.area;
  root->size.border += other->size.border;
  root->size.width = MAX (root->size.width, other->size.width);
}

gboolean
sf_group_is_background (const SfGroup *group)
{
  return (gfloat) group->size.border
         > BACKGROUND_EDGE * sqrtf ((gfloat) group->size.area);
}

void
sf_groups_open_doors (SfGroups *all, gdouble detail, gboolean will_spread)
{
  const SfBoundary *boundary = all->map->boundaries.items,
                   *end = SF_LIST_END (&all->map->boundaries, SfBoundary);
  gfloat strictness = exp2f (2 * (gfloat) detail - 1);

  for (; boundary < end && boundary->door > 0; boundary++)
    {
      SfGroup *here = sf_groups_of (all, boundary->cells[0]),
              *there = sf_groups_of (all, boundary->cells[1]);
      const SfGroup *entered = here->color == SF_NO_COLOR ? here : there;
      gfloat share = boundary->kind >= SF_DOOR_NECK ? OPEN_GAP : OPEN_DOOR;
      gfloat width = will_spread && here->color != there->color
                         ? entered->size.width
                         : MIN (here->size.width, there->size.width);

      if (boundary->kind == SF_DOOR_PLAIN)
        width = MIN (width, WIDEST_ROOM * all->map->pen);
      if (boundary->kind != SF_DOOR_BETWEEN_ENDS && !will_spread
          && sf_group_is_background (here) && sf_group_is_background (there))
        width = MIN (width, BACKGROUND_DOOR * all->map->pen / share);
      if (boundary->door > strictness * share * width
          && (here->color == there->color || entered->color == SF_NO_COLOR))
        sf_groups_join (here, there);
    }
}

/* Lines within a thing are drawn thinner than its outline. */
static gfloat
weakness (const SfMap *map, const SfBoundary *boundary)
{
  gfloat thinness = map->pen * (sf_boundary_length (boundary) + 1)
                    / (boundary->thickness + 1);
  gfloat sum =
      boundary->door
      * (boundary->kind == SF_DOOR_BETWEEN_ENDS ? GAP_PULL : DOOR_PULL);

  for (gint i = 0; i <= SF_INK_BLACK; i++)
    sum += line_pulls[i] * boundary->wall[i] * thinness;
  return sum;
}

/* Parts of one thing are about as wide, and a detail seldom colours what is
 * wider than itself. */
static gfloat
likeness (const SfGroup *from, const SfGroup *to)
{
  gfloat ratio = MAX (from->size.width, 1) / MAX (to->size.width, 1);

  return ratio < 1 ? ratio * ratio : 1 / ratio;
}

typedef struct
{
  gfloat outline, through_door, across_line;
} Weight;

static gfloat
pull (const SfGroups *all, const Weight *weights, const SfBoundary *boundary,
      const SfGroup *from, const SfGroup *to)
{
  const Weight *weight = &weights[from->parent];

  return weakness (all->map, boundary) * likeness (from, to)
         * (boundary->door > 0 ? weight->through_door : weight->across_line);
}

void
sf_groups_link (SfGroups *all)
{
  const SfBoundary *first = all->map->boundaries.items,
                   *end = SF_LIST_END (&all->map->boundaries, SfBoundary);
  Weight *weights = SF_NEW (all->job, Weight, all->count);

  forget_neighbours (all);
  all->starts = SF_NEW (all->job, guint32, all->count + 2);
  for (const SfBoundary *boundary = first; boundary < end; boundary++)
    {
      guint32 roots[2] = { sf_groups_of (all, boundary->cells[0])->parent,
                           sf_groups_of (all, boundary->cells[1])->parent };

      for (gint i = 0; i < 2 && roots[0] != roots[1]; i++)
        {
          all->starts[roots[i] + 2]++;
          weights[roots[i]].outline +=
              sf_boundary_length (boundary) + boundary->door;
        }
    }
  for (guint32 g = 0; g < all->count; g++)
    {
      const SfCell *size = &all->groups[g].size;
      gfloat border = (gfloat) size->border;

      if (all->starts[g + 2])
        {
          weights[g].through_door = powf ((gfloat) size->area, AREA_POWER);
          weights[g].across_line =
              weights[g].through_door
              * expf (-BACKGROUND * border / (weights[g].outline + border + 1));
        }
      all->starts[g + 2] += all->starts[g + 1];
    }

  all->neighbours = SF_NEW (all->job, SfNeighbour, all->starts[all->count + 1]);
  for (const SfBoundary *boundary = first; boundary < end; boundary++)
    {
      const SfGroup *a = sf_groups_of (all, boundary->cells[0]),
                    *b = sf_groups_of (all, boundary->cells[1]);

      if (a == b)
        continue;

      gfloat on_a = pull (all, weights, boundary, b, a),
             on_b = pull (all, weights, boundary, a, b);

      all->neighbours[all->starts[a->parent + 1]++] =
          (SfNeighbour){ b->parent, on_a, on_b, boundary };
      all->neighbours[all->starts[b->parent + 1]++] =
          (SfNeighbour){ a->parent, on_b, on_a, boundary };
    }
  sf_free (all->job, weights);
}

/* The larger neighbour with the strongest pull, or NULL. */
static const SfNeighbour *
find_host (const SfGroups *all, guint32 root)
{
  const SfNeighbour *host = NULL;

  SF_FOREACH_NEIGHBOUR (neighbour, all, root)
    if (sf_groups_of (all, neighbour->group)->size.area
            >= all->groups[root].size.area
        && (!host || neighbour->pull > host->pull))
      host = neighbour;
  return host;
}

/* How many specks' area a group may have, and still not be worth a colour. */
static gfloat
allowance (const SfGroup *group, const SfBoundary *to_host)
{
  gfloat openness = MIN (to_host->door / MAX (group->size.width, 1), 1);
  gfloat weak = 1
                - (to_host->wall[SF_INK_STRONG] + to_host->wall[SF_INK_BLACK])
                      / (sf_boundary_length (to_host) + 1);

  return (1 + OPEN_SPECK * openness) * (1 + WEAK_SPECK * weak);
}

static gboolean
is_mostly_open (const SfGroups *all, guint32 root, const SfNeighbour *host)
{
  gfloat doors = 0, lines = (gfloat) all->groups[root].size.border;

  SF_FOREACH_NEIGHBOUR (neighbour, all, root)
    {
      const SfBoundary *boundary = neighbour->boundary;

      if (neighbour->group == host->group)
        doors += boundary->door;
      else
        lines += boundary->door;
      lines += sf_boundary_length (boundary);
    }
  return doors > MOSTLY_DOORS * lines;
}

void
sf_groups_absorb (SfGroups *all, gdouble detail)
{
  gfloat pen = all->map->pen,
         speck = SPECK * pen * pen * exp2f (4 - 8 * (gfloat) detail);

  for (gint round = 0; round < ABSORBING_ROUNDS; round++)
    {
      sf_groups_link (all);
      for (guint32 g = 0; g < all->count; g++)
        {
          SfGroup *group = &all->groups[g];
          const SfNeighbour *host =
              group->parent == g && group->color == SF_NO_COLOR
                  ? find_host (all, g)
                  : NULL;

          if (host
              && (is_mostly_open (all, g, host)
                  || (gfloat) group->size.area
                         < speck * allowance (group, host->boundary)))
            sf_groups_join (group, sf_groups_of (all, host->group));
        }
    }
}
