#include "runs.h"

#define MAX_PICTURES 8

static const SfColorRun *
run_at (const FillRuns *runs, guint index)
{
  return runs && index < runs->len ? &g_array_index (runs, SfColorRun, index)
                                   : NULL;
}

static gboolean
is_before (const SfColorRun *run, SfPoint point)
{
  return run->y != point.y ? run->y < point.y : run->end <= point.x;
}

FillRuns *
fill_runs_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (SfColorRun));
}

FillRuns *
fill_runs_new_plain (SfRect rect, guint32 value)
{
  FillRuns *runs = fill_runs_new ();

  for (gint y = rect.y; y < rect.y + rect.height; y++)
    spanfill_runs_add (runs,
                       (SfColorRun){ rect.x, rect.x + rect.width, y, value });
  return runs;
}

typedef struct
{
  FillRuns *runs;
  const guint32 *values;
  guint32 nothing;
} Translation;

static void
translate_run (const SfColorRun *run, gpointer data)
{
  const Translation *to = data;
  guint32 value = run->color == SF_NO_COLOR ? to->nothing
                  : to->values              ? to->values[run->color]
                                            : run->color;

  if (value != FILL_ABSENT)
    spanfill_runs_add (to->runs,
                       (SfColorRun){ run->x, run->end, run->y, value });
}

FillRuns *
fill_runs_from_flats (const SfFlats *flats, SfRect rect, const guint32 *values,
                      guint32 nothing)
{
  Translation to = { fill_runs_new (), values, nothing };

  sf_flats_foreach_run (flats, SF_MAP_COLORS, rect, translate_run, &to);
  return to.runs;
}

FillRuns *
fill_runs_from_map (const SfFlats *flats, SfFlatsMap map, SfRect rect)
{
  Translation to = { fill_runs_new (), NULL, SF_NO_COLOR };

  sf_flats_foreach_run (flats, map, rect, translate_run, &to);
  return to.runs;
}

/* Returns the value at the start of `stretch`, and ends that where the value
 * does. */
static guint32
follow (const FillRuns *runs, guint *next, SfColorRun *stretch)
{
  const SfColorRun *run;

  while ((run = run_at (runs, *next))
         && is_before (run, (SfPoint){ stretch->x, stretch->y }))
    ++*next;
  if (!run || run->y != stretch->y)
    return FILL_ABSENT;
  stretch->end = MIN (stretch->end, run->x > stretch->x ? run->x : run->end);
  return run->x > stretch->x ? FILL_ABSENT : run->color;
}

FillRuns *
fill_runs_combine (FillRunsFunc func, gpointer data,
                   const FillRuns *const *pictures, gint count)
{
  FillRuns *result = fill_runs_new ();
  guint next[MAX_PICTURES] = { 0 };
  guint32 values[MAX_PICTURES];

  g_assert (count <= MAX_PICTURES);
  FILL_FOREACH_RUN (run, pictures[0])
    for (SfColorRun stretch = *run; stretch.x < run->end;
         stretch.x = stretch.end)
      {
        stretch.end = run->end;
        values[0] = run->color;
        for (gint i = 1; i < count; i++)
          values[i] = follow (pictures[i], &next[i], &stretch);
        stretch.color = func (values, stretch.end - stretch.x, data);
        if (stretch.color != FILL_ABSENT)
          spanfill_runs_add (result, stretch);
      }
  return result;
}

static guint32
prefer_second (const guint32 *values, gint length, gpointer unused)
{
  return values[values[1] != FILL_ABSENT];
}

FillRuns *
fill_runs_overlay (const FillRuns *under, const FillRuns *over)
{
  return FILL_RUNS_COMBINE (prefer_second, NULL, under, over);
}

static guint32
make_clear (const guint32 *values, gint length, gpointer unused)
{
  return 0;
}

FillRuns *
fill_runs_clear (const FillRuns *area)
{
  return FILL_RUNS_COMBINE (make_clear, NULL, area);
}

gboolean
fill_runs_are_clear (const FillRuns *runs)
{
  FILL_FOREACH_RUN (run, runs)
    if (run->color)
      return FALSE;
  return TRUE;
}

guint
fill_runs_find (const FillRuns *runs, SfPoint point)
{
  guint low = 0, high = runs->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (is_before (&g_array_index (runs, SfColorRun, middle), point))
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

guint32
fill_runs_at (const FillRuns *runs, SfPoint point)
{
  guint next = fill_runs_find (runs, point);

  return follow (runs, &next,
                 &(SfColorRun){ point.x, point.x + 1, point.y, 0 });
}

SfRect
fill_runs_take_box (const FillRuns *runs, guint *next, gint below)
{
  SfRect box = { 0 };

  for (const SfColorRun *run; (run = run_at (runs, *next)) && run->y < below;
       ++*next)
    box = sf_rect_union (box, (SfRect){ run->x, run->y, run->end - run->x, 1 });
  return box;
}

GHashTable *
fill_runs_separate (const FillRuns *runs)
{
  GHashTable *pictures =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

  FILL_FOREACH_RUN (run, runs)
    if (run->color)
      {
        gpointer key = GUINT_TO_POINTER (run->color);

        if (!g_hash_table_contains (pictures, key))
          g_hash_table_insert (pictures, key, fill_runs_new ());
        spanfill_runs_add (g_hash_table_lookup (pictures, key), *run);
      }
  return pictures;
}

void
fill_runs_foreach_border (const FillRuns *runs, FillBorderFunc func,
                          gpointer data)
{
  guint next = 0;

  FILL_FOREACH_RUN (run, runs)
    {
      if (run != run_at (runs, 0) && run[-1].y == run->y)
        func (
            &(FillBorder){
                { run->x, run->y }, 1, FALSE, run[-1].color, run->color },
            data);
      for (gint x = run->x; x < run->end;)
        {
          SfColorRun above = { x, run->end, run->y - 1 };
          guint32 value = follow (runs, &next, &above);

          if (value != run->color && value != FILL_ABSENT)
            func (
                &(FillBorder){
                    { x, run->y }, above.end - x, TRUE, value, run->color },
                data);
          x = above.end;
        }
    }
}

static guint
hash_overlap (gconstpointer data)
{
  const FillOverlap *overlap = data;

  return overlap->first * 65599 + overlap->second;
}

static gboolean
have_same_values (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, G_STRUCT_OFFSET (FillOverlap, pixels)) == 0;
}

static guint32
count_overlap (const guint32 *values, gint length, gpointer set)
{
  FillOverlap key = { values[0], values[1] },
              *overlap = g_hash_table_lookup (set, &key);

  if (!overlap)
    {
      overlap = g_new (FillOverlap, 1);
      *overlap = key;
      g_hash_table_add (set, overlap);
    }
  overlap->pixels += length;
  return FILL_ABSENT;
}

static gint
compare_overlaps (gconstpointer first, gconstpointer second)
{
  const FillOverlap *a = first, *b = second;

  return (a->pixels < b->pixels) - (a->pixels > b->pixels);
}

GArray *
fill_runs_overlap (const FillRuns *first, const FillRuns *second)
{
  g_autoptr (GHashTable) set =
      g_hash_table_new_full (hash_overlap, have_same_values, g_free, NULL);
  GArray *overlaps = g_array_new (FALSE, FALSE, sizeof (FillOverlap));
  GHashTableIter iter;

  g_array_unref (FILL_RUNS_COMBINE (count_overlap, set, first, second));
  g_hash_table_iter_init (&iter, set);
  for (gpointer one; g_hash_table_iter_next (&iter, &one, NULL);)
    if (((FillOverlap *) one)->second != FILL_ABSENT)
      g_array_append_vals (overlaps, one, 1);
  g_array_sort (overlaps, compare_overlaps);
  return overlaps;
}
