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

FillRuns *
fill_relabel_runs (GHashTable *map, const FillRuns *labels)
{
  FillRuns *new = fill_runs_new ();
  guint32 label;

  FILL_WALK (walk, { labels, &label })
    fill_walk_put (&walk, new, fill_relabel (map, label));
  return new;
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

      if (one->second && !g_hash_table_contains (left, KEY (one->first))
          && 2 * (gsize) one->pixels > GPOINTER_TO_SIZE (
                 g_hash_table_lookup (areas, KEY (one->first)))
          && g_hash_table_add (held, KEY (one->second)))
        g_array_append_vals (changes, one, 1);
    }
  return g_array_set_size (
      changes,
      changes->len < MIN (2, g_hash_table_size (areas)) ? 0 : changes->len);
}

static gboolean
seems_changed (const FillSurvey *survey, const FillRuns *written)
{
  g_autoptr (FillRuns) runs = fill_runs_new (), glanced = fill_runs_new ();
  SfPoint points[GLANCED_RUNS * GLANCED_POINTS];
  guint count = 0;

  FILL_FOREACH_RUN (run, written)
    if (run->end - run->x >= GLANCED_POINTS)
      g_array_append_val (runs, *run);
  for (guint i = 0; i < runs->len; i += (runs->len / GLANCED_RUNS + 1) | 1)
    for (gint j = 0; j < GLANCED_POINTS; j++)
      {
        const SfColorRun *run = FILL_RUN (runs, i);
        gint length = MIN (run->end - run->x, SF_TILE);

        points[count++] = (SfPoint){
          (run->x + run->end - length) / 2 + j * length / GLANCED_POINTS, run->y
        };
      }

  g_autofree guint32 *values = fill_stack_probe (&survey->stack, points, count);

  for (guint i = 0; i < count; i++)
    spanfill_runs_add (glanced, (SfColorRun){ points[i].x, points[i].x + 1,
                                              points[i].y, values[i] });

  g_autoptr (GArray) changes = list_changes (written, glanced, survey->colors);

  return changes->len > 0;
}

GHashTable *
fill_find_recolored (FillSurvey *survey)
{
  g_autoptr (FillRuns) agreed = fill_runs_new ();
  const SpanfillDrawn *drawn = survey->scribbles;
  GHashTable *map = g_hash_table_new (NULL, NULL);
  guint32 planned, written;

  /* Elsewhere a run has met paint, or was held back. */
  FILL_WALK (walk, { survey->planned, &planned }, { survey->written, &written })
    if (planned == written && planned)
      fill_walk_put (&walk, agreed, planned);
  if (!survey->stack.all && !seems_changed (survey, agreed))
    return map;

  g_autoptr (GArray) changes =
      list_changes (agreed, fill_survey_read (survey), survey->colors);

  for (guint i = 0; i < changes->len; i++)
    g_hash_table_insert (
        map, KEY (OVERLAP (changes, i)->first),
        KEY (fill_colors_change (survey->colors, OVERLAP (changes, i)->first,
                                 OVERLAP (changes, i)->second,
                                 survey->has_fixed_colors)));
  /* The scribbles' own layer would bring their colours back. */
  for (guint i = 0; drawn && i < drawn->colors->len; i++)
    g_hash_table_remove (
        map, KEY (spanfill_color_to_value (drawn->colors->pdata[i])));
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
