#include "profile.h"

#include <math.h>

#include "flats/record/colors.h"

#define AROUND 8
#define N_PEAKS 128
/* Scales come from laying two of the highest peaks on two others. */
#define N_ANCHORS 8
#define MAX_SCALE 8
/* So many matches of each axis are combined. */
#define N_BEST 4

#define PEAK(profile, axis, i) g_array_index ((profile)->peaks[axis], gint, i)

/* The root keeps bright paint from drowning the borders. */
static void
count_border (const FillBorder *border, gpointer data)
{
  FillProfile *profile = data;
  gint axis = border->is_level, at = axis ? border->at.y : border->at.x;
  gdouble amount =
      border->length
      * sqrt (fill_values_differ_by (border->before, border->after));

  profile->heights[axis][at] += amount;
}

static void
subtract_surroundings (gdouble *heights, gint size)
{
  gdouble *sums = g_new0 (gdouble, size + 1);

  for (gint i = 0; i < size; i++)
    sums[i + 1] = sums[i] + heights[i];
  for (gint i = 0; i < size; i++)
    heights[i] -= (sums[MIN (i + AROUND + 1, size)] - sums[MAX (i - AROUND, 0)])
                  / (2 * AROUND + 1);
  g_free (sums);
}

static gint
compare_heights (gconstpointer first, gconstpointer second, gpointer heights)
{
  gdouble a = ((gdouble *) heights)[*(const gint *) first],
          b = ((gdouble *) heights)[*(const gint *) second];

  return (a < b) - (a > b);
}

FillProfile
fill_profile_take (const FillRuns *runs)
{
  const SfColorRun *last = &g_array_index (runs, SfColorRun, runs->len - 1);
  FillProfile profile = { { last->end, last->y + 1 },
                          { g_new0 (gdouble, last->end + 1),
                            g_new0 (gdouble, last->y + 2) } };

  fill_runs_foreach_border (runs, count_border, &profile);
  for (gint axis = 0; axis < 2; axis++)
    {
      GArray *peaks = g_array_new (FALSE, FALSE, sizeof (gint));

      const gdouble *heights = profile.heights[axis];

      subtract_surroundings (profile.heights[axis], profile.size[axis]);
      for (gint i = 1; i < profile.size[axis]; i++)
        if (heights[i] > 0 && heights[i] >= heights[i - 1]
            && heights[i] > heights[i + 1])
          g_array_append_val (peaks, i);
      g_array_sort_with_data (peaks, compare_heights, profile.heights[axis]);
      profile.peaks[axis] = g_array_set_size (peaks, MIN (peaks->len, N_PEAKS));
    }
  return profile;
}

void
fill_profile_clear (FillProfile *profile)
{
  for (gint axis = 0; axis < 2; axis++)
    {
      g_free (profile->heights[axis]);
      g_array_unref (profile->peaks[axis]);
    }
}

typedef struct
{
  gdouble scale, shift, sum;
} Match;

typedef struct
{
  const FillProfile *old, *new;
  gint from, to; /* the axes */
  gint sign;
  Match best[N_BEST];
} Search;

static void
try_match (Search *search, gdouble scale, gdouble shift)
{
  Match match = { scale, shift };

  for (guint i = 0; i < search->old->peaks[search->from]->len; i++)
    {
      gint peak = PEAK (search->old, search->from, i);
      gdouble at = peak * scale + shift + 0.5;

      if (at >= 0 && at < search->new->size[search->to])
        match.sum += search->old->heights[search->from][peak]
                     * search->new->heights[search->to][(gint) at];
    }
  /* Shrinking lays several peaks on one. */
  match.sum *= MIN (fabs (scale), 1);
  for (gint i = 0; i < N_BEST && match.sum != search->best[i].sum; i++)
    if (match.sum > search->best[i].sum)
      {
        Match beaten = search->best[i];

        search->best[i] = match;
        match = beaten;
      }
}

static void
try_shifts (Search *search)
{
  gint size = search->old->size[search->from],
       first = search->sign > 0 ? -size : 0;

  for (gint i = 0; i <= size + search->new->size[search->to]; i++)
    try_match (search, search->sign, first + i);
}

static void
try_scales (Search *search)
{
  guint n_old = MIN (search->old->peaks[search->from]->len, N_ANCHORS),
        n_new = MIN (search->new->peaks[search->to]->len, N_ANCHORS);

  for (guint i = 0; i < N_ANCHORS * N_ANCHORS; i++)
    for (guint j = 0; j < N_ANCHORS * N_ANCHORS; j++)
      {
        guint a = i / N_ANCHORS, b = i % N_ANCHORS, c = j / N_ANCHORS,
              d = j % N_ANCHORS;

        if (a >= b || b >= n_old || c >= n_new || d >= n_new)
          continue;

        gdouble from = PEAK (search->old, search->from, a),
                to = PEAK (search->new, search->to, c),
                scale = (PEAK (search->new, search->to, d) - to)
                        / (PEAK (search->old, search->from, b) - from);

        if (scale * search->sign * MAX_SCALE >= 1 && fabs (scale) <= MAX_SCALE)
          try_match (search, scale, to - from * scale);
      }
}

GArray *
fill_profile_match (const FillProfile *old, const FillProfile *new,
                    gboolean scales)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (FillPlace));

  for (gint swaps = 0; swaps < 2; swaps++)
    {
      Search searches[4];

      for (gint i = 0; i < 4; i++)
        {
          searches[i] =
              (Search){ old, new, (i / 2) ^ swaps, i / 2, i % 2 ? -1 : 1 };
          (scales ? try_scales : try_shifts) (&searches[i]);
        }
      for (gint i = 0; i < 4 * N_BEST * N_BEST; i++)
        {
          Match x = searches[i % 2].best[i / 4 % N_BEST],
                y = searches[2 + i / 2 % 2].best[i / 4 / N_BEST];

          if (x.sum > 0 && y.sum > 0)
            g_array_append_vals (places,
                                 &(FillPlace){ swaps,
                                               { x.scale, y.scale },
                                               { x.shift, y.shift } },
                                 1);
        }
    }
  return places;
}
