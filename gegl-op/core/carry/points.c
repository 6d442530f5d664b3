#include "points.h"

#include <math.h>

#define GOLDEN 0.6180339887

/* How much each kind of trait counts. */
#define DIRECTION 2.4f
#define OWN_SIDE 0.7f
#define FAR_SIDE 0.4f
#define BACKGROUND 2.0f
#define SAME_REGION 0.5f
#define CROWD 0.5f
#define LEAN 2.0f
/* Sizes below this share of the figure's are all alike. */
#define LEAST 0.03f

/* The paper in a word that has ink beside it. */
static guint64
find_shore (const SfPlane *lines, gint column, gint y)
{
  guint64 ink = sf_plane_word (lines, column, y),
          near = ink << 1 | ink >> 1 | sf_plane_word (lines, column, y - 1)
                 | sf_plane_word (lines, column, y + 1);

  return near & ~ink
         & sf_bits_between (0, MIN (lines->width - column * SF_TILE, 64) - 1);
}

/* One point from each equal share of the shore, at an uneven place in it. */
static void
scatter (SfPoints *points, const SfPlane *lines)
{
  guint64 total = 0, passed = 0;
  gint count = 0;

  for (gint y = 0; y < lines->height; y++)
    for (gint column = 0; column < lines->columns; column++)
      total += sf_count_bits (find_shore (lines, column, y));
  points->is_empty = total == 0;

  gdouble share = (gdouble) total / SF_N_POINTS, next = 0;

  for (gint y = 0; y < lines->height; y++)
    for (gint column = 0; column < lines->columns; column++)
      for (guint64 bits = find_shore (lines, column, y); bits; bits &= bits - 1)
        for (passed++; count < SF_N_POINTS && next < (gdouble) passed; count++)
          {
            points->x[count] =
                (gfloat) (column * SF_TILE + sf_lowest_bit (bits));
            points->y[count] = (gfloat) y;
            next = (count + 1 + fmod ((count + 1) * GOLDEN, 1)) * share;
          }
}

static gfloat
measure_size (const SfPoints *points)
{
  gdouble x = 0, y = 0, squares = 0;

  for (gint i = 0; i < SF_N_POINTS; i++)
    {
      x += points->x[i] / SF_N_POINTS;
      y += points->y[i] / SF_N_POINTS;
    }
  for (gint i = 0; i < SF_N_POINTS; i++)
    squares += pow (points->x[i] - x, 2) + pow (points->y[i] - y, 2);
  return (gfloat) sqrt (squares / SF_N_POINTS + 1);
}

typedef struct
{
  const SfPlane *lines;
  SfPoint from;
  gfloat way[2]; /* away from the line */
} Ray;

static Ray
aim (const SfPlane *lines, SfPoint from, gfloat pen)
{
  gint step = (gint) (pen / 4) + 1, x = 0, y = 0;
  SfRect around = { -3, -3, 7, 7 };

  SF_FOREACH_CELL (cell, around)
    if (cell.x * cell.x + cell.y * cell.y <= 10
        && sf_plane_get (lines, from.x + step * cell.x, from.y + step * cell.y))
      {
        x -= cell.x;
        y -= cell.y;
      }

  gfloat length = hypotf ((gfloat) x, (gfloat) y);

  return length > 0 ? (
             Ray){ lines, from, { (gfloat) x / length, (gfloat) y / length } }
                    : (Ray){ lines, from, { 1, 0 } };
}

/* It stays on the page. */
static SfPoint
go (const Ray *ray, gint steps)
{
  gint x = ray->from.x + (gint) lrintf (ray->way[0] * (gfloat) steps),
       y = ray->from.y + (gint) lrintf (ray->way[1] * (gfloat) steps);

  return (SfPoint){ CLAMP (x, 0, ray->lines->width - 1),
                    CLAMP (y, 0, ray->lines->height - 1) };
}

/* How far it is from `start` to the first ink, or to the first paper. */
static gint
walk (const Ray *ray, gint start, gint sign, gboolean to_ink, gint most)
{
  gint steps = 1;

  for (; steps < most; steps++)
    {
      SfPoint at = go (ray, start + sign * steps);

      if (sf_plane_get (ray->lines, at.x, at.y) == to_ink)
        break;
    }
  return steps;
}

/* One side of a line: its region's size, and the room straight ahead. The size
 * of the background says nothing of the figure. */
static void
describe_side (gfloat *traits, const SfGroup *region, gint room, gfloat size,
               gfloat weight)
{
  gboolean is_background = sf_group_is_background (region);
  const gfloat sizes[] = { is_background ? size
                                         : sqrtf ((gfloat) region->size.area),
                           is_background ? size / 2 : region->size.width,
                           (gfloat) room };

  for (gint i = 0; i < 3; i++)
    traits[i] = weight * logf (LEAST * size + sizes[i]);
  traits[3] = weight * BACKGROUND * (gfloat) is_background;
}

static void
describe_line (SfPoints *points, gint i, const SfGroups *regions,
               const SfPlane *lines)
{
  const SfMap *map = regions->map;
  Ray ray = aim (lines, (SfPoint){ (gint) points->x[i], (gint) points->y[i] },
                 map->pen);
  gint most = (gint) (points->size / 2) + 2,
       ahead = walk (&ray, 0, 1, TRUE, most),
       beyond = -1 - walk (&ray, -1, -1, FALSE, most);
  gfloat traits[11] = { DIRECTION * ray.way[0], DIRECTION * ray.way[1] };

  points->inside[i] = go (&ray, MIN (ahead / 2, (gint) map->pen));
  points->cell[i] = sf_rows_find (&map->rows, points->inside[i])->cell;

  const SfGroup *own = sf_groups_of (regions, points->cell[i]),
                *far = sf_groups_of (
                    regions,
                    sf_rows_find (&map->rows, go (&ray, beyond))->cell);

  points->region[i] = own->parent;
  points->sides[0][i] = own->parent;
  points->sides[1][i] = far->parent;
  describe_side (traits + 2, own, ahead, points->size, OWN_SIDE);
  describe_side (traits + 6, far, walk (&ray, beyond, -1, TRUE, most),
                 points->size, FAR_SIDE);
  traits[10] = SAME_REGION * (gfloat) (own == far);
  for (gsize k = 0; k < G_N_ELEMENTS (traits); k++)
    points->traits[k][i] = traits[k];
}

/* How many points are near each, and on which side of it most of them lie.
 * `apart` is how much those of other regions count. */
static void
describe_crowd (SfPoints *points, gint first, gfloat reach, gfloat apart)
{
  gfloat count[SF_N_POINTS] = { 0 }, across[SF_N_POINTS] = { 0 },
         down[SF_N_POINTS] = { 0 }, far[SF_N_POINTS] = { 0 };

  for (gint j = 0; j < SF_N_POINTS; j++)
    for (gint i = 0; i < SF_N_POINTS; i++)
      {
        gfloat x = (points->x[j] - points->x[i]) * (1 / reach),
               y = (points->y[j] - points->y[i]) * (1 / reach),
               share = sf_nearness (x * x + y * y)
                       * (points->region[i] == points->region[j] ? 1 : apart);

        count[i] += share;
        across[i] += share * x;
        down[i] += share * y;
        far[i] += share * (x * x + y * y);
      }
  for (gint i = 0; i < SF_N_POINTS; i++)
    {
      gfloat spread = sqrtf (count[i] * far[i]) + 1e-3f;

      points->traits[first][i] = apart * CROWD * logf (count[i]);
      points->traits[first + 1][i] = LEAN * across[i] / spread;
      points->traits[first + 2][i] = LEAN * down[i] / spread;
    }
}

static void
number_regions (SfPoints *points, const SfGroups *regions)
{
  guint32 *numbers = sf_groups_new_tallies (regions);

  for (gint side = 0; side < 2; side++)
    for (gint i = 0; i < SF_N_POINTS; i++)
      {
        guint32 *number = &numbers[points->sides[side][i]];

        if (*number == SF_NO_COLOR)
          *number = points->n_regions++;
        points->sides[side][i] = *number;
      }
  sf_free (regions->job, numbers);
}

SfPoints *
sf_points_take (const SfGroups *regions, const SfPlane *lines, gfloat size)
{
  SfPoints *points = SF_NEW (regions->job, SfPoints, 1);

  scatter (points, lines);
  if (points->is_empty)
    return points;
  points->size = size > 0 ? size : measure_size (points);
  for (gint i = 0; i < SF_N_POINTS; i++)
    describe_line (points, i, regions, lines);
  describe_crowd (points, 11, 0.3f * points->size, 1);
  describe_crowd (points, 14, points->size, 1);
  describe_crowd (points, 17, 2 * points->size, 0);
  number_regions (points, regions);
  return points;
}
