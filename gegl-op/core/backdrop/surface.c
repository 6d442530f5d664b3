/* Fits a smooth surface to those of the border's pixels that are backdrop.
 *
 * A trial starts flat, at the colour of one of them. It is fitted to the pixels
 * that are near it, which brings more of them near, and so it follows the light
 * round the picture but never jumps to a subject. The trial that explains the
 * most of the border wins.
 */
#include "surface.h"

#include <glib/gi18n-lib.h>

#define N_SAMPLES 512
#define PER_SIDE (N_SAMPLES / 4)
#define N_TRIALS 16
#define LOOSE_ROUNDS 6
#define TIGHT_ROUNDS 2
#define NEAR (14 * SF_STEP)
#define VERY_NEAR (3 * SF_STEP)
/* Keeps the surface flat where the samples say nothing. */
#define STIFFNESS 1e-3f

/* The whole border has a weight of 1. A turned scan has as much paper on its
 * border as collar, but the collar has the corners. */
#define CORNER_WEIGHT 0.125f
#define LEAST_SCORE 0.55f

typedef struct
{
  SfPoint at;
  SfTint tint;
  gfloat weight;
} Sample;

typedef struct
{
  SfSurface surface;
  gfloat score;
} Trial;

static SfTint
read_tint (const SfSource *picture, SfPoint at)
{
  SfColor color = sf_source_color_at (picture, at);
  SfTint tint = { (gfloat) color.channel[0], (gfloat) color.channel[1],
                  (gfloat) color.channel[2], 255 };

  return color.alpha > 0 ? tint / 255 * (gfloat) (color.alpha / 255)
                         : (SfTint){ 0 };
}

static void
sample_border (const SfRequest *request, Sample *samples)
{
  gint64 right = request->width - 1, bottom = request->height - 1;
  gdouble round = 2 * ((gdouble) request->width + request->height);

  for (gint i = 0; i < N_SAMPLES; i++)
    {
      gint side = i / PER_SIDE, along = i % PER_SIDE;
      SfPoint at = { (gint) (side % 2 ? right : right * along / PER_SIDE),
                     (gint) (side % 2 ? bottom * along / PER_SIDE : 0) };
      gdouble length = side % 2 ? request->height : request->width;

      if (side >= 2)
        at = (SfPoint){ (gint) right - at.x, (gint) bottom - at.y };
      samples[i] = (Sample){ at, read_tint (request->picture, at),
                             (gfloat) (4 * length / round / N_SAMPLES)
                                 + (along ? 0 : CORNER_WEIGHT) };
    }
}

/* Gauss and Jordan's method. The matrix is positive definite. */
static void
solve (gfloat matrix[][SF_SURFACE_TERMS], SfTint *values)
{
  for (gint pivot = 0; pivot < SF_SURFACE_TERMS; pivot++)
    for (gint row = 0; row < SF_SURFACE_TERMS; row++)
      {
        gfloat factor =
            row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];

        for (gint column = 0; column < SF_SURFACE_TERMS; column++)
          matrix[row][column] -= factor * matrix[pivot][column];
        values[row] -= factor * values[pivot];
      }
  for (gint row = 0; row < SF_SURFACE_TERMS; row++)
    values[row] /= matrix[row][row];
}

/* Scores the trial by the samples within `reach`, and fits it to them by least
 * squares. */
static void
refit (Trial *trial, const Sample *samples, gfloat reach)
{
  SfSurface *surface = &trial->surface;
  gfloat matrix[SF_SURFACE_TERMS][SF_SURFACE_TERMS] = { 0 }, squares = 0;
  SfTint base = surface->terms[0], sums[SF_SURFACE_TERMS] = { 0 };

  trial->score = 0;
  for (const Sample *sample = samples; sample - samples < N_SAMPLES; sample++)
    {
      SfTint apart = sample->tint - sf_surface_at (surface, sample->at);
      gfloat miss = sf_backdrop_length (apart[0], apart[1], apart[2], apart[3]);
      gfloat x = (gfloat) sample->at.x * surface->per_x - 1,
             y = (gfloat) sample->at.y * surface->per_y - 1;
      gfloat powers[] = { 1, x, y, x * x, x * y, y * y };

      if (!(miss <= reach))
        continue;
      trial->score += sample->weight;
      squares += miss * miss;
      for (gint row = 0; row < SF_SURFACE_TERMS; row++)
        {
          sums[row] += powers[row] * (sample->tint - base);
          for (gint column = 0; column < SF_SURFACE_TERMS; column++)
            matrix[row][column] += powers[row] * powers[column];
        }
    }

  gfloat count = matrix[0][0];

  if (count == 0)
    return;
  for (gint term = 1; term < SF_SURFACE_TERMS; term++)
    matrix[term][term] += STIFFNESS * count;
  solve (matrix, sums);
  sums[0] += base;
  memcpy (surface->terms, sums, sizeof sums);
  surface->grain = sqrtf (squares / count);
}

static Trial
try_from (const SfRequest *request, const Sample *samples, SfTint start)
{
  Trial trial = { .surface = { .terms = { start },
                               .per_x = 2 / (gfloat) request->width,
                               .per_y = 2 / (gfloat) request->height } };

  for (gint round = 0; round < LOOSE_ROUNDS; round++)
    refit (&trial, samples, NEAR);
  /* These drop the pale parts of a subject, which would bend the surface. */
  for (gint round = 0; round < TIGHT_ROUNDS; round++)
    refit (&trial, samples, MIN (NEAR, VERY_NEAR + 3 * trial.surface.grain));
  return trial;
}

SfSurface
sf_surface_fit (SfJob *job, const SfRequest *request)
{
  Sample samples[N_SAMPLES];
  Trial best = { 0 };

  sample_border (request, samples);
  if (request->has_seed_color)
    {
      const gfloat *given = request->seed_color;

      best = try_from (request, samples,
                       (SfTint){ given[0], given[1], given[2], 1 } * given[3]);
      if (best.score == 0)
        sf_job_fail (job, SF_ERROR_INVALID,
                     _ ("seed-color: the picture's border has no such colour"));
      return best.surface;
    }
  for (gint i = 0; i < N_SAMPLES; i += N_SAMPLES / N_TRIALS)
    {
      Trial trial = try_from (request, samples, samples[i].tint);

      if (trial.score > best.score)
        best = trial;
    }
  if (best.score < LEAST_SCORE)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("match=background: the picture's border shows no plain "
                    "background; name its colour with seed-color, or fill from "
                    "a seed"));
  return best.surface;
}
