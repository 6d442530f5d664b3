#include "recolor.h"

#define KEY(number) GUINT_TO_POINTER (number)
#define OVERLAP(overlaps, i) (&g_array_index (overlaps, FillOverlap, i))

/* A glance takes so many points in each of so many runs. */
#define GLANCED_POINTS 4
#define GLANCED_RUNS 48

guint32
fill_relabel (GHashTable *map, guint32 label)
{
  gpointer new = g_hash_table_lookup (map, KEY (label));

  return new ? GPOINTER_TO_UINT (new) : label;
}

static guint32
relabel_run (const guint32 *values, gint length, gpointer map)
{
  return fill_relabel (map, values[0]);
}

FillRuns *
fill_relabel_runs (GHashTable *map, const FillRuns *labels)
{
  return FILL_RUNS_COMBINE (relabel_run, map, labels);
}

/* A colour has become another if none of it is left, and most of it has one new
 * value that no other colour has. If that befell just one of several, the user
 * has filled it, and it is paint. Returns FillOverlaps of labels and values. */
static GArray *
list_changes (const FillRuns *written, const FillRuns *values,
              const FillColors *colors)
{
  g_autoptr (GArray) overlaps = fill_runs_overlap (written, values);
  g_autoptr (GHashTable) areas = g_hash_table_new (NULL, NULL),
                         left = g_hash_table_new (NULL, NULL),
                         held = g_hash_table_new (NULL, NULL);
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (FillOverlap));

  for (guint i = 0; i < overlaps->len; i++)
    {
      const FillOverlap *one = OVERLAP (overlaps, i);
      gsize area =
          GPOINTER_TO_SIZE (g_hash_table_lookup (areas, KEY (one->first)));

      if (one->first & 255)
        g_hash_table_insert (areas, KEY (one->first),
                             GSIZE_TO_POINTER (area + one->pixels));
      if (fill_colors_match (colors, one->first, one->second))
        {
          g_hash_table_add (left, KEY (one->first));
          g_hash_table_add (held, KEY (one->second));
        }
    }
  for (guint i = 0; i < overlaps->len; i++)
    {
      const FillOverlap *one = OVERLAP (overlaps, i);

      if ((one->first & 255) && one->second
          && !g_hash_table_contains (left, KEY (one->first))
          && 2 * (gsize) one->pixels > GPOINTER_TO_SIZE (
                 g_hash_table_lookup (areas, KEY (one->first)))
          && g_hash_table_add (held, KEY (one->second)))
        g_array_append_vals (changes, one, 1);
    }
  return g_array_set_size (
      changes,
      changes->len < MIN (2, g_hash_table_size (areas)) ? 0 : changes->len);
}

static guint32
keep_colors (const guint32 *values, gint length, gpointer unused)
{
  return values[0] & 255 && length >= GLANCED_POINTS ? values[0] : FILL_ABSENT;
}

static gboolean
seems_changed (const FillStack *stack, const FillRuns *written,
               const FillColors *colors)
{
  g_autoptr (FillRuns) runs = FILL_RUNS_COMBINE (keep_colors, NULL, written),
                       glanced = fill_runs_new ();
  SfPoint points[GLANCED_RUNS * GLANCED_POINTS];
  guint count = 0, stride = (runs->len / GLANCED_RUNS + 1) | 1;

  for (guint i = 0; i < runs->len; i += stride)
    for (gint j = 0; j < GLANCED_POINTS; j++)
      {
        const SfColorRun *run = &g_array_index (runs, SfColorRun, i);
        gint length = MIN (run->end - run->x, SF_TILE);

        points[count++] = (SfPoint){
          (run->x + run->end - length) / 2 + j * length / GLANCED_POINTS, run->y
        };
      }

  g_autofree guint32 *values = fill_stack_probe (stack, points, count);

  for (guint i = 0; i < count; i++)
    spanfill_runs_add (glanced, (SfColorRun){ points[i].x, points[i].x + 1,
                                              points[i].y, values[i] });

  g_autoptr (GArray) changes = list_changes (written, glanced, colors);

  return changes->len > 0;
}

/* Elsewhere a run has met paint, or was held back. */
static guint32
keep_agreed (const guint32 *values, gint length, gpointer unused)
{
  return values[0] == values[1] ? values[0] : FILL_ABSENT;
}

GHashTable *
fill_find_recolored (FillStack *stack, SfRect page, const FillRuns *planned,
                     const FillRuns *written, FillColors *colors,
                     gboolean has_fixed_labels)
{
  g_autoptr (FillRuns) agreed =
      FILL_RUNS_COMBINE (keep_agreed, NULL, planned, written);
  GHashTable *map = g_hash_table_new (NULL, NULL);

  if (!stack->all && !seems_changed (stack, agreed, colors))
    return map;

  g_autoptr (GArray) changes =
      list_changes (agreed, fill_stack_read_all (stack, page), colors);

  for (guint i = 0; i < changes->len; i++)
    {
      const FillOverlap *one = OVERLAP (changes, i);

      g_hash_table_insert (
          map, KEY (one->first),
          KEY (fill_colors_change (colors, one->first, one->second,
                                   has_fixed_labels)));
    }
  return map;
}

gboolean
fill_has_made_up (const SpanfillFlats *flats)
{
  guint32 count;
  const guint32 *rgbs = sf_flats_get_rgbs (flats->flats, &count);

  return count > flats->colors->len && rgbs[count - 1] != SF_NO_RGB;
}

/* The clearest match goes first. The regions that are left over are new, and
 * get the made-up colours that no other has taken. */
GHashTable *
fill_find_made_up (const SpanfillFlats *flats, const FillRuns *labels,
                   const FillRuns *old)
{
  g_autoptr (GArray) overlaps = fill_runs_overlap (labels, old);
  g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL),
                         used = g_hash_table_new (NULL, NULL);
  g_autofree guint32 *all = fill_labels_of (flats);
  GHashTable *map = g_hash_table_new (NULL, NULL);
  guint32 count;

  sf_flats_get_rgbs (flats->flats, &count);
  for (guint32 i = 0; i < count; i++)
    g_hash_table_add (i < flats->colors->len || !all[i] ? used : open,
                      KEY (all[i]));
  for (guint i = 0; i < overlaps->len; i++)
    {
      const FillOverlap *one = OVERLAP (overlaps, i);

      if (one->second && !g_hash_table_contains (used, KEY (one->second))
          && g_hash_table_remove (open, KEY (one->first)))
        {
          g_hash_table_insert (map, KEY (one->first), KEY (one->second));
          g_hash_table_add (used, KEY (one->second));
        }
    }
  for (guint32 i = 0; i < count; i++)
    if (g_hash_table_contains (open, KEY (all[i])))
      {
        guint32 label = all[i];

        for (guint32 j = 1;
             j < count && (!label || g_hash_table_contains (used, KEY (label)));
             j++)
          label = all[(i + j) % count];
        g_hash_table_insert (map, KEY (all[i]), KEY (label));
        g_hash_table_add (used, KEY (label));
      }
  return map;
}
