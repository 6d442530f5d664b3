#include "follow.h"

#include "adopt.h"
#include "jitter.h"
#include "recolor.h"

/* A hint that holds one region's colour may spread to others, so it can take
 * several rounds to hold them all. */
#define HOLDING_ROUNDS 4
/* What a region was filled with is judged within so many pixels of a change. */
#define VICINITY 96

/* Gives an adopted hint to each region that has no hint, and that would get
 * another colour than it has in `old`. */
static gboolean
hold_colors (FillSurvey *survey, const FillRuns *old, SpanfillFlats *flats,
             GError **error)
{
  g_autoptr (FillHintList)
      all = fill_adopt_hints (
          &survey->drawing, old,
          (SfElection){ .detail = survey->options->settings.detail }, NULL,
          error),
      holds = all ? fill_adopt_only_unhinted (survey, all, error) : NULL;

  for (gint round = 0; holds && round < HOLDING_ROUNDS; round++)
    {
      g_autoptr (FillHintList) hints = fill_hint_list_new ();

      for (FillHint *hint = NULL; fill_hint_next (holds, &hint);)
        if (fill_runs_at (
                survey->unchanged,
                fill_drawing_place (&survey->drawing, *hint->shape.points))
            != hint->shape.color)
          fill_hint_list_add (hints, *hint);
      if (!hints->len)
        break;
      fill_array_replace (&survey->hints,
                          fill_hint_list_join (hints, survey->hints));
      if (!fill_survey_color (survey, flats, error))
        return FALSE;
    }
  return holds != NULL;
}

static gboolean
find_repainted (FillSurvey *survey, GError **error)
{
  g_autoptr (FillRuns)
      moved = fill_runs_differ (survey->kept, survey->planned),
      vicinity = fill_runs_near (moved, survey->drawing.rect, VICINITY),
      values = fill_stack_read (&survey->stack, vicinity);

  survey->repainted = fill_find_repainted (
      survey, survey->written, values, survey->options->settings.detail, error);
  return survey->repainted != NULL;
}

gboolean
fill_survey_follow (FillSurvey *survey, const FillWhereabouts *found,
                    const FillRuns *old, GError **error)
{
  g_auto (SpanfillFlats) flats = { 0 };

  if (!fill_survey_color (survey, &flats, error))
    return FALSE;
  /* Colours spread another way over another page, and from fewer hints. Those
   * that are made up need no holding. */
  if ((survey->hints->len < survey->record->hints->len
       || (found->is_reshaped && !fill_has_made_up (&flats)))
      && !hold_colors (survey, old, &flats, error))
    return FALSE;

  g_autoptr (GHashTable) made_up =
      fill_find_made_up (&flats, survey->unchanged, old);

  survey->kept = fill_relabel_runs (made_up, survey->unchanged);
  if (found->is_reshaped)
    {
      g_autoptr (FillRuns) new = survey->kept,
                           jitter =
                               fill_find_jitter (survey, old, new, found->blur),
                           wanted = fill_runs_overlay (new, jitter);

      survey->kept = fill_take_jitter_along (old, new, wanted);
    }
  return find_repainted (survey, error);
}
