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

/* By how much each column, or each row, stands out from its neighbours, and the
 * places of the highest. */
typedef struct
{
  gint size, n_peaks;
  gdouble *heights;
  gint *peaks;
} Profile;

typedef struct
{
  gdouble scale, shift, sum;
} Match;

static gint
compare_heights (gconstpointer first, gconstpointer second, gpointer heights)
{
  gdouble a = ((gdouble *) heights)[*(const gint *) first],
          b = ((gdouble *) heights)[*(const gint *) second];

  return (a < b) - (a > b);
}

static void
find_peaks (Profile *profile)
{
  gint size = profile->size;
  gdouble *heights = profile->heights, *sums = g_new0 (gdouble, size + 1);
  GArray *peaks = g_array_new (FALSE, FALSE, sizeof (gint));

  for (gint i = 0; i < size; i++)
    sums[i + 1] = sums[i] + heights[i];
  for (gint i = 0; i < size; i++)
    heights[i] -= (sums[MIN (i + AROUND + 1, size)] - sums[MAX (i - AROUND, 0)])
                  / (2 * AROUND + 1);
  for (gint i = 1; i < size; i++)
    if (heights[i] > 0 && heights[i] >= heights[i - 1]
        && heights[i] > heights[i + 1])
      g_array_append_val (peaks, i);
  g_array_sort_with_data (peaks, compare_heights, heights);
  profile->n_peaks = (gint) MIN (peaks->len, N_PEAKS);
  profile->peaks = (gint *) g_array_free (peaks, FALSE);
  g_free (sums);
}

/* Bright paint would drown the borders but for the root, and the edges of
 * `layer` would too if they counted. */
static void
take_profiles (const FillRuns *runs, SfRect layer, Profile *columns,
               Profile *rows)
{
  const SfColorRun *last = FILL_RUN (runs, runs->len - 1);
  guint32 left = 0, here, above;

  *columns = (Profile){ last->end, 0, g_new0 (gdouble, last->end + 1) };
  *rows = (Profile){ last->y + 1, 0, g_new0 (gdouble, last->y + 2) };
  FILL_WALK (walk, { runs, &here }, { runs, &above, 1 })
    {
      if (walk.x > layer.x && walk.x - layer.x < layer.width)
        columns->heights[walk.x] += sqrt (fill_values_differ_by (left, here));
      if (walk.y > layer.y && walk.y - layer.y < layer.height)
        rows->heights[walk.y] +=
            (walk.end - walk.x) * sqrt (fill_values_differ_by (above, here));
      left = here;
    }
  find_peaks (columns);
  find_peaks (rows);
}

static void
try_match (const Profile *old, const Profile *new, Match match, Match *best)
{
  for (gint i = 0; i < old->n_peaks; i++)
    {
      gdouble at = old->peaks[i] * match.scale + match.shift + 0.5;

      if (at >= 0 && at < new->size)
        match.sum += old->heights[old->peaks[i]] * new->heights[(gint) at];
    }
  /* Shrinking lays several peaks on one. */
  match.sum *= MIN (fabs (match.scale), 1);
  for (gint i = 0; i < N_BEST && match.sum != best[i].sum; i++)
    if (match.sum > best[i].sum)
      {
        Match beaten = best[i];

        best[i] = match;
        match = beaten;
      }
}

static void
try_shifts (const Profile *old, const Profile *new, gint sign, Match *best)
{
  for (gint i = 0; i <= old->size + new->size; i++)
    try_match (old, new, (Match){ sign, sign > 0 ? i - old->size : i }, best);
}

static void
try_scales (const Profile *old, const Profile *new, gint sign, Match *best)
{
  gint n_old = MIN (old->n_peaks, N_ANCHORS),
       n_new = MIN (new->n_peaks, N_ANCHORS);

  for (gint i = 0; i < n_old * n_old; i++)
    for (gint j = 0; i / n_old < i % n_old && j < n_new * n_new; j++)
      {
        gint from = old->peaks[i / n_old], to = new->peaks[j / n_new];
        gdouble scale = (gdouble) (new->peaks[j % n_new] - to)
                        / (old->peaks[i % n_old] - from);

        if (scale * sign * MAX_SCALE >= 1 && fabs (scale) <= MAX_SCALE)
          try_match (old, new, (Match){ scale, to - from * scale }, best);
      }
}

GArray *
fill_profile_match (const FillRuns *old, const FillRuns *new, SfRect layer,
                    gboolean scales)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (FillPlace));
  Profile profiles[4], *before = profiles, *now = profiles + 2;

  take_profiles (old, (SfRect){ 0, 0, G_MAXINT, G_MAXINT }, &before[0],
                 &before[1]);
  take_profiles (new, layer, &now[0], &now[1]);
  for (gint way = 0; way < FILL_N_WAYS; way++)
    {
      gboolean swaps = (way & FILL_WAY_SWAPS) != 0;
      Match best[2][N_BEST] = { 0 };

      for (gint axis = 0; axis < 2; axis++)
        (scales ? try_scales : try_shifts) (&before[axis ^ swaps], &now[axis],
                                            way >> axis & 1 ? -1 : 1,
                                            best[axis]);
      for (const Match *x = best[0]; x < best[0] + N_BEST && x->sum > 0; x++)
        for (const Match *y = best[1]; y < best[1] + N_BEST && y->sum > 0; y++)
          g_array_append_vals (places,
                               &(FillPlace){ swaps,
                                             { x->scale, y->scale },
                                             { x->shift, y->shift } },
                               1);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (profiles); i++)
    {
      g_free (profiles[i].heights);
      g_free (profiles[i].peaks);
    }
  return places;
}
