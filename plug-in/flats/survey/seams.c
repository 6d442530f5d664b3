#include "seams.h"

/* Under a line, a border may shift so far and not show. */
#define UNDER_LINE 8
/* Elsewhere, a shift so small is no sign that a line was corrected. */
#define SLIGHT 4
/* A mix may be off by so much of the two colours' difference, because scaling
 * overshoots, and by so many steps of 255. */
#define OVERSHOOT 0.2
#define ROUNDING 3

#define N_AROUND 17

typedef struct
{
  guint32 values[N_AROUND + 1];
  gint count;
} Around;

static gboolean
has (const Around *around, guint32 value)
{
  for (gint i = 0; i < around->count; i++)
    if (around->values[i] == value)
      return TRUE;
  return FALSE;
}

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

      if (label != FILL_ABSENT && !has (&around, label))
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

static gboolean
is_ink (const FillSeams *seams, SfPoint at)
{
  return sf_page_is_ink (seams->drawing->analysis, at.x, at.y);
}

static gboolean
is_near_ink (const FillSeams *seams, SfPoint at)
{
  for (gint i = 0; i < 8 * MAX (seams->blur, 2); i++)
    if (is_ink (seams, sf_point_go (at, sf_neighbours[i % 8], i / 8 + 1)))
      return TRUE;
  return FALSE;
}

static void
add_seam (FillRuns *marks, SfPoint at, guint32 value)
{
  spanfill_runs_add (
      marks, (SfColorRun){ at.x, at.x + 1, at.y, fill_seam_of (value) });
}

static guint32
keep_strange (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[0], values[1]) ? FILL_ABSENT : values[1];
}

FillRuns *
fill_find_blends (const FillSeams *seams, const FillRuns *labels,
                  const FillRuns *values, gboolean fades, gboolean are_foreign)
{
  g_autoptr (FillRuns) strange = FILL_RUNS_COMBINE (
      keep_strange, (gpointer) seams->colors, seams->written, values);
  FillRuns *marks = fill_runs_new ();

  FILL_FOREACH_RUN (run, strange)
    for (SfPoint at = { run->x, run->y }; at.x < run->end; at.x++)
      {
        /* A pure colour crosses a border only by rounding. */
        Around around = look_around (
            labels, at,
            fill_colors_find_value (seams->colors, run->color) ? seams->blur / 2
                                                               : seams->blur);

        if (around.count > 1
            && ((are_foreign && is_ink (seams, at))
                || is_mix (seams->colors, run->color, around, fades)))
          add_seam (marks, at, run->color);
      }
  return marks;
}

static guint32
keep_shifted (const guint32 *values, gint length, gpointer unused)
{
  return values[0] != values[1] ? values[0] : FILL_ABSENT;
}

/* Whether each picture has the other's label near the point. */
static gboolean
is_shifted_within (const FillRuns *old, const FillRuns *new, SfPoint at,
                   gint reach)
{
  Around before = look_around (old, at, reach),
         after = look_around (new, at, reach);

  return has (&before, fill_runs_at (new, at))
         && has (&after, fill_runs_at (old, at));
}

gboolean
fill_borders_differ (const FillSeams *seams, const FillRuns *judged,
                     const FillRuns *old, const FillRuns *new)
{
  g_autoptr (FillRuns) shifted =
      FILL_RUNS_COMBINE (keep_shifted, NULL, judged, new);
  gint reach = seams->blur + SLIGHT, strays = 2 * reach;

  FILL_FOREACH_RUN (run, shifted)
    for (SfPoint at = { run->x, run->y }; at.x < run->end; at.x++)
      if (!is_ink (seams, at) && !is_shifted_within (old, new, at, reach)
          && --strays < 0)
        return TRUE;
  return FALSE;
}

FillRuns *
fill_find_slivers (const FillSeams *seams, const FillRuns *old,
                   const FillRuns *new)
{
  g_autoptr (FillRuns) shifted =
      FILL_RUNS_COMBINE (keep_shifted, NULL, old, new);
  FillRuns *marks = fill_runs_new ();

  FILL_FOREACH_RUN (run, shifted)
    for (SfPoint at = { run->x, run->y }; at.x < run->end; at.x++)
      {
        if (!is_ink (seams, at) && is_near_ink (seams, at))
          continue;

        gint reach = MAX (seams->blur, is_ink (seams, at) ? UNDER_LINE : 2);

        if (is_shifted_within (old, new, at, reach))
          spanfill_runs_add (marks,
                             (SfColorRun){ at.x, at.x + 1, at.y, run->color });
      }
  return marks;
}

FillRuns *
fill_find_bare_seams (const FillSeams *seams, const FillRuns *old,
                      const FillRuns *new)
{
  g_autoptr (FillRuns) shifted =
      FILL_RUNS_COMBINE (keep_shifted, NULL, old, new);
  FillRuns *bare = fill_runs_new ();
  gint reach = MAX (seams->blur + 1, 3);

  FILL_FOREACH_RUN (run, seams->written)
    for (SfPoint at = { run->x, run->y };
         fill_is_seam (run->color) && at.x < run->end; at.x++)
      if (!is_ink (seams, at)
          && (look_around (new, at, reach).count == 1
              || look_around (shifted, at, reach).count))
        add_seam (bare, at, 0);
  return bare;
}
