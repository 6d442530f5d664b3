#include "runs.h"

static const SfColorRun *
run_at (const FillRuns *runs, guint index)
{
  return runs && index < runs->len ? FILL_RUN (runs, index) : NULL;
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
fill_runs_from_flats (const SfFlats *flats, SfFlatsMap map, SfRect rect,
                      const guint32 *values, guint32 nothing)
{
  Translation to = { fill_runs_new (), values, nothing };

  sf_flats_foreach_run (flats, map, rect, translate_run, &to);
  return to.runs;
}

FillRuns *
fill_runs_read (GeglBuffer *buffer, SfPoint origin, SfRect rect)
{
  FillRuns *values = fill_runs_new ();
  SpanfillPacker packer;

  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  spanfill_read_runs (buffer, &packer, origin, rect, values);
  return values;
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

gboolean
fill_walk_on (FillWalk *walk)
{
  FillWalked *first = walk->pictures;
  const SfColorRun *run = run_at (first->runs, first->next - 1);

  if (run && walk->end < run->end)
    walk->x = walk->end;
  else if ((run = run_at (first->runs, first->next++)))
    walk->x = run->x;
  else
    return FALSE;
  *first->value = run->color;
  walk->y = run->y;
  walk->end = run->end;
  for (FillWalked *other = first + 1; other->value; other++)
    {
      SfColorRun stretch = { walk->x, walk->end, walk->y - other->rows_up };

      *other->value = follow (other->runs, &other->next, &stretch);
      walk->end = stretch.end;
    }
  return TRUE;
}

void
fill_walk_put (const FillWalk *walk, FillRuns *runs, guint32 value)
{
  if (value != FILL_ABSENT)
    spanfill_runs_add (runs,
                       (SfColorRun){ walk->x, walk->end, walk->y, value });
}

FillRuns *
fill_runs_overlay (const FillRuns *under, const FillRuns *over)
{
  FillRuns *both = fill_runs_new ();
  guint32 low, high;

  FILL_WALK (walk, { under, &low }, { over, &high })
    fill_walk_put (&walk, both, high != FILL_ABSENT ? high : low);
  return both;
}

FillRuns *
fill_runs_differ (const FillRuns *runs, const FillRuns *other)
{
  FillRuns *parts = fill_runs_new ();
  guint32 own, others;

  FILL_WALK (walk, { runs, &own }, { other, &others })
    fill_walk_put (&walk, parts, own != others ? own : FILL_ABSENT);
  return parts;
}

FillRuns *
fill_runs_clear (const FillRuns *area)
{
  FillRuns *clear = fill_runs_new ();

  FILL_FOREACH_RUN (run, area)
    spanfill_runs_add (clear, (SfColorRun){ run->x, run->end, run->y });
  return clear;
}

FillRuns *
fill_runs_near (const FillRuns *runs, SfRect page, gint reach)
{
  /* The squares have a margin of one. */
  gsize columns = page.width / reach + 3;
  guint8 *marks = g_malloc0_n (columns, page.height / reach + 3);
  FillRuns *near = fill_runs_new ();

  FILL_FOREACH_RUN (run, runs)
    for (gint row = 0; row < 3; row++)
      memset (marks + (run->y / reach + row) * columns + run->x / reach, TRUE,
              (run->end - 1) / reach - run->x / reach + 3);
  for (gint y = 0; y < page.height; y++)
    for (gint x = 0; x < page.width; x += reach)
      if (marks[(y / reach + 1) * columns + x / reach + 1])
        spanfill_runs_add (near,
                           (SfColorRun){ x, MIN (x + reach, page.width), y });
  g_free (marks);
  return near;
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

      if (is_before (FILL_RUN (runs, middle), point))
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

GArray *
fill_runs_list_borders (const FillRuns *runs)
{
  GArray *borders = g_array_new (FALSE, FALSE, sizeof (FillBorder));
  guint32 left = 0, here, above;

  FILL_WALK (walk, { runs, &here }, { runs, &above, 1 })
    {
      if (walk.x > 0 && here != left)
        g_array_append_vals (
            borders, &(FillBorder){ { walk.x, walk.y }, { 1, 0 }, left, here },
            1);
      for (gint x = walk.x; x < walk.end && walk.y > 0 && here != above; x++)
        g_array_append_vals (
            borders, &(FillBorder){ { x, walk.y }, { 0, 1 }, above, here }, 1);
      left = here;
    }
  return borders;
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
  FillOverlap key = { 0 };
  GHashTableIter iter;

  FILL_WALK (walk, { first, &key.first }, { second, &key.second })
    {
      FillOverlap *overlap = g_hash_table_lookup (set, &key);

      if (!overlap)
        {
          overlap = g_new (FillOverlap, 1);
          *overlap = key;
          g_hash_table_add (set, overlap);
        }
      overlap->pixels += walk.end - walk.x;
    }
  g_hash_table_iter_init (&iter, set);
  for (gpointer one; g_hash_table_iter_next (&iter, &one, NULL);)
    if (((FillOverlap *) one)->second != FILL_ABSENT)
      g_array_append_vals (overlaps, one, 1);
  g_array_sort (overlaps, compare_overlaps);
  return overlaps;
}
