#include "seams.h"

/* A mix may be off by so much of the two colours' difference, because scaling
 * overshoots, and by so many steps of 255. */
#define OVERSHOOT 0.2
#define ROUNDING 3

/* Paint is so many times more like the paint beside it than like the flats. */
#define LIKENESS 8

#define N_AROUND 17

typedef struct
{
  guint32 values[N_AROUND];
  gint count;
} Around;

/* What a picture has at a point and on two rings around it, each value once. */
static Around
look_around (const FillRuns *labels, SfPoint at, gint reach)
{
  Around around = { 0 };

  for (gint i = 0; i < N_AROUND; i++)
    {
      guint32 label =
          fill_runs_at (labels, sf_point_go (at, sf_neighbours[i % 8],
                                             i < 8    ? reach
                                             : i < 16 ? (reach + 1) / 3
                                                      : 0));
      gboolean is_new = label != FILL_ABSENT;

      for (gint j = 0; j < around.count; j++)
        is_new &= around.values[j] != label;
      if (is_new)
        around.values[around.count++] = label;
    }
  return around;
}

static gint
get_channel (guint32 value, gint channel)
{
  return (gint) (value >> 8 * channel & 255);
}

/* A square is near enough to linear light. */
static gdouble
decode (gint level, gboolean squares)
{
  return squares ? level * level : level;
}

/* Whether one share of `b` explains every channel, give or take a little. */
static gboolean
is_mix_of_two (guint32 value, guint32 a, guint32 b, gboolean in_light)
{
  gdouble least = -OVERSHOOT, most = 1 + OVERSHOOT;

  /* Transparency has no colour to give. */
  a = a ? a : b & ~255u;
  b = b ? b : a & ~255u;
  for (gint i = 0; i < (value ? 4 : 1); i++)
    {
      gint from = get_channel (a, i), to = get_channel (b, i),
           here = get_channel (value, i);
      gboolean squares = in_light && i > 0;
      gdouble start = decode (from, squares),
              span = decode (to, squares) - start;

      if (from == to && ABS (here - from) > ROUNDING)
        return FALSE;
      if (from == to)
        continue;

      gdouble low = (decode (MAX (here - ROUNDING, 0), squares) - start) / span,
              high = (decode (here + ROUNDING, squares) - start) / span;

      least = MAX (least, MIN (low, high) - OVERSHOOT / 2);
      most = MIN (most, MAX (low, high) + OVERSHOOT / 2);
    }
  return least <= most;
}

/* Where more colours meet, each channel must lie between theirs. */
static gboolean
is_within (guint32 value, const Around *around)
{
  for (gint i = 0; i < 4; i++)
    {
      gint low = 255, high = 0;

      for (gint j = 0; j < around->count; j++)
        if (around->values[j] || i == 0)
          {
            low = MIN (low, get_channel (around->values[j], i));
            high = MAX (high, get_channel (around->values[j], i));
          }
      if (get_channel (value, i) < low - ROUNDING
          || get_channel (value, i) > high + ROUNDING)
        return FALSE;
    }
  return TRUE;
}

/* With `fades`, each colour was scaled on a layer of its own, and so mixed with
 * transparency. */
static gboolean
is_mix (const FillColors *colors, guint32 value, Around around, gboolean fades)
{
  for (gint i = 0; i < around.count; i++)
    around.values[i] = fill_expect_value (colors, around.values[i]);
  for (gint i = 0; i < around.count; i++)
    {
      if (fades && is_mix_of_two (value, around.values[i], 0, FALSE))
        return TRUE;
      /* GIMP mixes in linear light, and other programs do not. */
      for (gint j = 0; j < i; j++)
        if (is_mix_of_two (value, around.values[i], around.values[j], TRUE)
            || is_mix_of_two (value, around.values[i], around.values[j], FALSE))
          return TRUE;
    }
  return around.count > 2 && is_within (value, &around);
}

/* A shadow may have the colour of a mix, but it reaches further. */
static gboolean
is_like_paint (guint32 value, guint32 own, Around paint)
{
  for (gint i = 0; i < paint.count; i++)
    if (LIKENESS * (fill_values_differ_by (value, paint.values[i]) - ROUNDING)
        < fill_values_differ_by (value, own))
      return TRUE;
  return FALSE;
}

void
fill_mark_seams (FillSurvey *survey, gint reach, gboolean are_foreign)
{
  const FillColors *colors = survey->colors;
  g_autoptr (FillRuns) shown =
      fill_find_shown (survey->written, survey->planned),
                       mixes = fill_runs_new (), paint = fill_runs_new (),
                       marks = fill_runs_new ();
  guint32 written, value, label;

  survey->seam_reach = reach;
  FILL_WALK (walk, { survey->written, &written },
             { fill_survey_read (survey), &value })
    for (gint x = walk.x;
         x < walk.end && !fill_is_ours (colors, written, value); x++)
      {
        /* A pure colour crosses a border only by rounding. */
        Around around = look_around (
            shown, (SfPoint){ x, walk.y },
            fill_colors_find_value (colors, value) ? reach / 2 : reach);

        gboolean may_be_seam =
            around.count > 1
            && ((are_foreign
                 && sf_page_is_ink (survey->drawing.analysis, x, walk.y))
                || is_mix (colors, value, around, survey->stack.is_group));

        spanfill_runs_add (may_be_seam ? mixes : paint,
                           (SfColorRun){ x, x + 1, walk.y, value });
      }
  FILL_WALK (walk, { mixes, &value }, { shown, &label })
    for (gint x = walk.x; x < walk.end; x++)
      if (!is_like_paint (
              value, fill_expect_value (colors, label),
              look_around (paint, (SfPoint){ x, walk.y }, reach * 3 / 2)))
        spanfill_runs_add (
            marks, (SfColorRun){ x, x + 1, walk.y, fill_seam_of (value) });
  fill_array_replace (&survey->written,
                      fill_runs_overlay (survey->written, marks));
}

FillRuns *
fill_find_stale_seams (const FillSurvey *survey, const FillRuns *wanted)
{
  FillRuns *stale = fill_runs_new ();
  guint32 unused, written;

  if (!fill_has_seams (survey->written))
    return stale;

  gint reach = survey->seam_reach ? survey->seam_reach : FILL_SEAM_REACH;
  g_autoptr (FillRuns)
      changed = fill_runs_differ (wanted, survey->planned),
      near = fill_runs_near (changed, survey->drawing.rect, reach);

  /* A mark of version 2 does not tell whether it was painted over since. */
  FILL_WALK (walk, { near, &unused }, { survey->written, &written })
    for (gint x = walk.x;
         x < walk.end && fill_is_seam (written) && written != FILL_SEAM; x++)
      if (look_around (changed, (SfPoint){ x, walk.y }, reach).count)
        spanfill_runs_add (stale, (SfColorRun){ x, x + 1, walk.y, written });
  return stale;
}
