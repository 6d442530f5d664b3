/* Each point shares itself out among those of the frame before that are like
 * it, and near where it is thought to come from. No point there may take much
 * more than one in all. The best matches are smoothed into a motion, and this
 * repeats with growing trust in that motion. Regions that were matched in one
 * round draw their points together in the next, and their neighbours' too. */
#include "match.h"

#include <math.h>

#define ROUNDS 3
#define BALANCING_STEPS 2
/* As shares of the figure's size: how far a counterpart is looked for at first
 * and at last, and over what distance the motion is smooth. */
#define FIRST_REACH 1.0f
#define LAST_REACH 0.2f
#define SMOOTH 0.3f
/* Parts move by themselves, so another region says this much less. */
#define APART 0.2f
/* How much more two points like each other, if their regions matched wholly. */
#define BOND 5
/* A point with less liking than this in all has no counterpart, and so has one
 * of the frame before that less than this is given to. */
#define UNMATCHED 0.003f
#define UNWANTED 0.1f

#define FOREACH_POINT(i) for (gint i = 0; (i) < SF_N_POINTS; (i)++)

typedef gfloat Row[SF_N_POINTS];

static void
compare (const SfPoints *points, gint i, const SfPoints *before,
         gfloat *restrict likeness)
{
  memset (likeness, 0, sizeof (Row));
  for (gint k = 0; k < SF_N_TRAITS; k++)
    FOREACH_POINT (j)
      {
        gfloat miss = points->traits[k][i] - before->traits[k][j];

        likeness[j] += miss * miss;
      }
  FOREACH_POINT (j)
    {
      gfloat root = sf_nearness (likeness[j] / 4);

      likeness[j] = root * root;
    }
}

/* In eight strands, so that it can use vectors and still has one order. */
static gfloat
sum_products (const gfloat *a, const gfloat *b)
{
  gfloat strands[8] = { 0 }, sum = 0;

  for (gint i = 0; i < SF_N_POINTS; i += 8)
    for (gint k = 0; k < 8; k++)
      strands[k] += a[i + k] * b[i + k];
  for (gint k = 0; k < 8; k++)
    sum += strands[k];
  return sum;
}

/* Sinkhorn's method: scales the rows and the columns in turn. */
static void
balance (Row *shares)
{
  Row rows, columns;

  FOREACH_POINT (j)
    columns[j] = 1;
  for (gint step = 0; step < BALANCING_STEPS; step++)
    {
      Row taken = { 0 };

      FOREACH_POINT (i)
        {
          rows[i] = 1 / (sum_products (shares[i], columns) + UNMATCHED);
          FOREACH_POINT (j)
            taken[j] += rows[i] * shares[i][j];
        }
      FOREACH_POINT (j)
        columns[j] = 1 / (taken[j] + UNWANTED);
    }
  FOREACH_POINT (i)
    {
      gfloat scale = 1 / (sum_products (shares[i], columns) + UNMATCHED);

      FOREACH_POINT (j)
        shares[i][j] *= scale * columns[j];
    }
}

SfPoint
sf_matches_get_motion (const SfMatches *matches, gfloat x, gfloat y,
                       guint32 region)
{
  const SfPoints *points = matches->points;
  gfloat scale = 1 / (SMOOTH * points->size);
  Row weights;

  FOREACH_POINT (i)
    {
      gfloat across = (points->x[i] - x) * scale,
             down = (points->y[i] - y) * scale;

      weights[i] = sf_nearness (across * across + down * down)
                   * (points->region[i] == region ? 1 : APART);
    }

  gfloat total = sum_products (weights, matches->trust) + G_MINFLOAT;

  FOREACH_POINT (i)
    weights[i] *= matches->trust[i];
  return (
      SfPoint){ (gint) lrintf (sum_products (weights, matches->across) / total),
                (gint) lrintf (sum_products (weights, matches->down) / total) };
}

static void
weigh (const SfMatches *matches, gint i, const SfPoints *before, SfPoint motion,
       gfloat reach, const gfloat *likeness, gfloat *restrict shares)
{
  gfloat x = matches->points->x[i] + (gfloat) motion.x,
         y = matches->points->y[i] + (gfloat) motion.y, scale = 1 / reach;

  FOREACH_POINT (j)
    {
      gfloat across = (before->x[j] - x) * scale,
             down = (before->y[j] - y) * scale;

      shares[j] = likeness[j] * sf_nearness (across * across + down * down);
    }
}

static void
choose (SfMatches *matches, gint i, const SfPoints *before,
        const gfloat *likeness)
{
  const gfloat *shares = matches->shares[i];
  gfloat most = 0;
  gint best = 0;

  FOREACH_POINT (j)
    if (G_UNLIKELY (shares[j] > most))
      most = shares[best = j];
  matches->across[i] = before->x[best] - matches->points->x[i];
  matches->down[i] = before->y[best] - matches->points->y[i];
  matches->likeness[i] = likeness[best];
  matches->trust[i] = most * sqrtf (likeness[best]);
}

/* For each side of a line and each region there: how much more a point then
 * likes each of the frame before. */
typedef struct
{
  Row *rows[2];
} Bonds;

static void
bind (const SfMatches *matches, const SfPoints *before, const Bonds *bonds)
{
  const SfPoints *points = matches->points;
  Row *sums = bonds->rows[0];

  memset (sums, 0, points->n_regions * sizeof (Row));
  FOREACH_POINT (i)
    FOREACH_POINT (j)
      sums[points->sides[0][i]][j] += matches->shares[i][j];
  for (guint32 region = 0; region < points->n_regions; region++)
    {
      gfloat taken[2 * SF_N_POINTS] = { 0 }, total = 1;

      FOREACH_POINT (j)
        {
          taken[before->sides[0][j]] += sums[region][j];
          total += sums[region][j];
        }
      for (gint side = 0; side < 2; side++)
        FOREACH_POINT (j)
          bonds->rows[side][region][j] =
              BOND / total * taken[before->sides[side][j]];
    }
}

static void
pull (const SfPoints *points, gint i, const Bonds *bonds,
      gfloat *restrict shares)
{
  const gfloat *own = bonds->rows[0][points->sides[0][i]],
               *far = bonds->rows[1][points->sides[1][i]];

  FOREACH_POINT (j)
    shares[j] *= (1 + own[j]) * (1 + far[j]);
}

SfMatches *
sf_points_match (SfJob *job, const SfPoints *points, const SfPoints *before,
                 SfPoint shift)
{
  SfMatches *matches = sf_alloc_unset (job, 1, sizeof (SfMatches));
  Row *likenesses = sf_alloc_unset (job, SF_N_POINTS, sizeof (Row));
  Bonds bonds = { { SF_NEW (job, Row, points->n_regions),
                    SF_NEW (job, Row, points->n_regions) } };

  matches->points = points;
  FOREACH_POINT (i)
    compare (points, i, before, likenesses[i]);
  for (gint round = 0; round < ROUNDS; round++)
    {
      gfloat reach =
          points->size * FIRST_REACH
          * powf (LAST_REACH / FIRST_REACH, (gfloat) round / (ROUNDS - 1));

      if (round)
        bind (matches, before, &bonds);
      FOREACH_POINT (i)
        {
          weigh (matches, i, before,
                 round ? sf_matches_get_motion (matches, points->x[i],
                                                points->y[i], points->region[i])
                       : shift,
                 reach, likenesses[i], matches->shares[i]);
          pull (points, i, &bonds, matches->shares[i]);
        }
      balance (matches->shares);
      FOREACH_POINT (i)
        choose (matches, i, before, likenesses[i]);
      sf_job_report (job, 0);
    }
  sf_free (job, likenesses);
  return matches;
}
