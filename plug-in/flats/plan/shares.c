#include "shares.h"

/* Scaling leaves a colour's soft edge this far from the colour. */
#define ROUNDING 2

gboolean
fill_plan_uses (const FillPlan *plan, guint32 label)
{
  FILL_FOREACH_RUN (run, plan->planned)
    if (run->color == label)
      return TRUE;
  return FALSE;
}

/* If all of a colour becomes another that is new, and nothing else does, its
 * layer takes that colour. So it keeps its name, its place and its shading. */
static guint32
find_heir (const FillPlan *plan, const FillSurvey *survey, const GArray *moves,
           guint32 label)
{
  const FillOverlap *move = (FillOverlap *) moves->data;
  guint32 heir = 0;
  guint count = 0;

  for (guint i = 0; i < moves->len && !heir; i++)
    heir = move[i].second == label ? move[i].first : 0;
  for (guint i = 0; i < moves->len; i++)
    count += move[i].first == heir && (move[i].second & 255);
  FILL_FOREACH_SHEET (sheet, &survey->stack)
    count += sheet->label == heir;
  return heir && count == 1 && !survey->selection
                 && !fill_plan_uses (plan, label)
             ? heir
             : label;
}

/* Whether a pixel of a colour's layer is other than that colour, or its edge.
 */
static gboolean
is_shading (const FillColor *color, guint32 value)
{
  return !color
         || fill_values_differ_by (value | 255, color->value | 255)
                > ((value & 255) < 255 ? ROUNDING : 0);
}

static void
find_share (const FillPlan *plan, const FillSurvey *survey, FillSheet *sheet,
            const FillColor *own)
{
  gboolean is_part = survey->stack.is_group;
  guint32 label, value, loss, written;

  sheet->changes = fill_runs_new ();
  FILL_WALK (walk, { plan->changes, &label }, { sheet->values, &value },
             { plan->losses, &loss }, { survey->written, &written })
    {
      /* After Merge Down, what was written is in another colour's layer. */
      gboolean is_free = !is_part || !value
                         || (written != FILL_SEAM
                             && fill_is_ours (survey->colors, written, value));

      label = !is_part || sheet->label == label ? label : 0;
      if (value == fill_colors_get_new_value (survey->colors, label))
        continue;
      sheet->loses_paint |= !is_free && loss != FILL_ABSENT;
      /* Shading that the plan did not see lies under another colour's layer. */
      if (is_free || loss != FILL_ABSENT || !is_shading (own, value))
        fill_walk_put (&walk, sheet->changes, label);
    }
}

FillRuns *
fill_plan_share (const FillPlan *plan, FillSurvey *survey)
{
  g_autoptr (GArray) moves = fill_runs_overlap (plan->changes, survey->planned);
  g_autoptr (GHashTable) housed = g_hash_table_new (NULL, NULL);
  FillRuns *homeless = fill_runs_new ();

  FILL_FOREACH_SHEET (sheet, &survey->stack)
    {
      const FillColor *own = fill_colors_find (survey->colors, sheet->label);

      sheet->label = find_heir (plan, survey, moves, sheet->label);
      find_share (plan, survey, sheet, own);
      g_hash_table_add (housed, GUINT_TO_POINTER (sheet->label));
    }
  FILL_FOREACH_RUN (run, plan->changes)
    if (survey->stack.is_group && run->color
        && !g_hash_table_contains (housed, GUINT_TO_POINTER (run->color)))
      g_array_append_val (homeless, *run);
  return homeless;
}
