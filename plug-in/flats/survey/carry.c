#include "carry.h"

#include "adopt.h"

static gboolean
agrees (const FillSurvey *survey, const FillHint *hint)
{
  for (gsize i = 0; fill_hint_spreads (hint) && i < hint->shape.n_points; i++)
    if (fill_runs_at (
            survey->unchanged,
            fill_drawing_place (&survey->drawing, hint->shape.points[i]))
        != hint->shape.color)
      return FALSE;
  return TRUE;
}

gboolean
fill_survey_carry (FillSurvey *survey, FillDrawing *before, FillStack *stack,
                   gboolean are_hints_its, GError **error)
{
  g_autoptr (FillHintList) given =
      fill_hint_list_pick (survey->hints, FILL_HINT_GIVEN),
                           walls = fill_hint_list_pick_walls (given);

  if (!fill_drawing_analyse (before, before->bounds, error)
      || !fill_drawing_analyse (&survey->drawing, walls, error))
    return FALSE;

  g_autoptr (FillHintList) carried = fill_adopt_hints (
      &survey->drawing, fill_stack_read_all (stack, before->rect),
      (SfElection){ .detail = survey->options->settings.detail,
                    .before = before->analysis,
                    .shift = sf_point_go (survey->corner, stack->corner, -1) },
      survey->colors, error);

  if (!carried)
    return FALSE;
  fill_array_replace (&survey->hints, fill_hint_list_join (carried, walls));
  if (are_hints_its && !fill_survey_color (survey, NULL, error))
    return FALSE;
  g_array_set_size (survey->hints, 0);
  for (FillHint *hint = NULL; fill_hint_next (given, &hint);)
    if (!are_hints_its || agrees (survey, hint))
      fill_hint_list_add (survey->hints, *hint);

  g_autoptr (FillHintList) rest =
      fill_adopt_only_unhinted (survey, carried, error);

  if (!rest)
    return FALSE;
  fill_array_replace (&survey->hints,
                      fill_hint_list_join (rest, survey->hints));
  if (!fill_survey_color (survey, NULL, error))
    return FALSE;
  fill_array_replace (&survey->kept, g_array_ref (survey->unchanged));
  fill_array_replace (&survey->repainted, NULL);
  return survey->is_carried = TRUE;
}
