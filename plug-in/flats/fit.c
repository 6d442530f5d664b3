#include "fit.h"

/* An edge is sharp if one value reaches it from this many pixels away. */
#define SHARP 3

guint32
fill_expect_value (const FillColors *colors, guint32 written)
{
  const FillColor *color =
      fill_colors_find (colors, written == FILL_UNSET ? 0 : written);

  return color ? color->value : FILL_ABSENT;
}

gboolean
fill_is_ours (const FillColors *colors, guint32 written, guint32 value)
{
  return written == FILL_SEAM || value == fill_expect_value (colors, written);
}

static guint32
keep_users (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[0], values[1]) ? FILL_ABSENT : 1;
}

gboolean
fill_is_all_ours (const FillColors *colors, const FillRuns *written,
                  const FillRuns *values)
{
  g_autoptr (FillRuns) users =
      FILL_RUNS_COMBINE (keep_users, (gpointer) colors, written, values);

  return users->len == 0;
}

/* Whether `ours` ends sharply on the side of `other`, which is its neighbour.
 */
static gboolean
has_edge (const FillRuns *values, const SfColorRun *ours,
          const SfColorRun *other)
{
  gboolean is_left = other->x < ours->x;
  const SfColorRun *now = &g_array_index (
      values, SfColorRun,
      fill_runs_find (values,
                      (SfPoint){ is_left ? ours->x : ours->end - 1, ours->y }));

  return now->end - now->x >= SHARP
         && (is_left ? now->x == ours->x : now->end == ours->end);
}

gdouble
fill_measure_fit (const FillColors *colors, const FillRuns *written,
                  const FillRuns *values)
{
  guint64 edges = 0, kept = 0;

  for (guint i = 1; i < written->len; i++)
    for (guint side = 0; side < 2; side++)
      {
        const SfColorRun *ours = &g_array_index (written, SfColorRun, i - side),
                         *other =
                             &g_array_index (written, SfColorRun, i - !side);
        guint32 value = fill_expect_value (colors, ours->color);

        if (ours->y != other->y || ours->end - ours->x < SHARP
            || value == FILL_ABSENT
            || value == fill_expect_value (colors, other->color))
          continue;
        edges++;
        kept += has_edge (values, ours, other);
      }
  return edges ? (gdouble) kept / (gdouble) edges : 1;
}

guint64
fill_count_edges_on_lines (const FillRuns *labels, SfPoint by,
                           const SfPage *page)
{
  guint64 count = 0;

  FILL_FOREACH_RUN (run, labels)
    count += run->x > 0 && sf_page_is_ink (page, run->x + by.x, run->y + by.y);
  return count;
}
