#include "carry.h"

#include "adopt.h"

static FillHintList *
find_carried (FillSurvey *survey, const FillFrameBefore *before, GError **error)
{
  g_autoptr (SfPage) page = spanfill_page_analyse (
      before->lines, gegl_buffer_get_format (before->lines),
      gegl_buffer_get_extent (before->lines), NULL, &survey->drawing.host,
      error);

  if (!page || !fill_drawing_analyse (&survey->drawing, survey->hints, error))
    return NULL;
  return fill_adopt_hints (
      &survey->drawing, before->values,
      (SfElection){ .detail = survey->options->settings.detail,
                    .before = page,
                    .shift = sf_point_go (survey->corner, before->corner, -1) },
      survey->colors, error);
}

static gboolean
agrees (const FillDrawing *drawing, const FillHint *hint,
        const FillRuns *labels)
{
  for (gsize i = 0; fill_hint_spreads (hint) && i < hint->shape.n_points; i++)
    if (fill_runs_at (labels,
                      fill_drawing_place (drawing, hint->shape.points[i]))
        != hint->shape.color)
      return FALSE;
  return TRUE;
}

static FillHintList *
keep_agreeing (FillSurvey *survey, const FillHintList *given,
               const FillHintList *carried, GError **error)
{
  g_autoptr (FillHintList) walls = fill_hint_list_pick_walls (given),
                           all = fill_hint_list_join (carried, walls);
  g_autoptr (FillRuns) labels = fill_drawing_color (
      &survey->drawing, all, &survey->options->settings, NULL, error);

  if (!labels)
    return NULL;

  FillHintList *kept = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (given, &hint);)
    if (agrees (&survey->drawing, hint, labels))
      fill_hint_list_add (kept, *hint);
  return kept;
}

gboolean
fill_survey_carry (FillSurvey *survey, const FillFrameBefore *before,
                   gboolean are_hints_its, GError **error)
{
  const SpanfillFlatsSettings *settings = &survey->options->settings;
  g_autoptr (FillHintList)
      carried = find_carried (survey, before, error),
      old = fill_hint_list_pick (survey->hints, FILL_HINT_GIVEN),
      given = !carried        ? NULL
              : are_hints_its ? keep_agreeing (survey, old, carried, error)
                              : g_array_ref (old),
      rest = given ? fill_adopt_only_unhinted (&survey->drawing, carried, given,
                                               *settings, error)
                   : NULL;

  if (!rest)
    return FALSE;
  fill_array_replace (&survey->hints, fill_hint_list_join (rest, given));
  fill_array_replace (&survey->unchanged,
                      fill_drawing_color (&survey->drawing, survey->hints,
                                          settings, NULL, error));
  if (!survey->unchanged)
    return FALSE;
  fill_array_replace (&survey->kept, g_array_ref (survey->unchanged));
  survey->is_carried = TRUE;
  return TRUE;
}
