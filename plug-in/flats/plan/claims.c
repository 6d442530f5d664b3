#include "claims.h"

static gboolean
is_painted_over (const FillSurvey *survey, SfPoint at, guint32 label)
{
  g_autofree guint32 *value = fill_stack_probe (&survey->stack, &at, 1);

  return !fill_colors_match (survey->colors, label, *value);
}

static void
win_over (const FillClaims *claims, const FillSurvey *survey, FillHint *dot)
{
  SfPoint at = fill_drawing_place (&survey->drawing, *dot->shape.points);
  guint32 index = fill_runs_at (claims->regions, at),
          before = fill_runs_at (survey->unchanged, at);
  const FillClaim *claim = index != FILL_ABSENT ? &claims->claims[index] : NULL;

  if (claim && (claim->is_scribble || claim->before == before)
      && (dot->origin == FILL_HINT_ADOPTED
          || is_painted_over (survey, at, before)))
    {
      fill_hint_set_label (dot, claim->label);
      dot->shape.doubt = 0;
    }
}

gboolean
fill_claims_find (FillClaims *claims, FillSurvey *survey, FillHintList *hints,
                  gdouble detail, GError **error)
{
  FillDrawing *drawing = &survey->drawing;
  const SpanfillDrawn *drawn =
      !survey->is_blank && survey->has_changed_scribbles ? survey->scribbles
                                                         : NULL;
  g_autoptr (FillHintList) given = fill_hint_list_pick (
      hints, !survey->is_blank || survey->is_carried ? FILL_HINT_NEW : 0);
  g_autoptr (GArray) shapes = fill_hint_list_lend (given, FALSE);
  guint count = shapes->len + (drawn ? drawn->colors->len : 0);

  if (!count)
    return TRUE;

  /* Each hint is a claim, and so is each colour of the scribbles. */
  claims->claims = g_new (FillClaim, count);
  claims->drawn = drawn ? g_array_copy (drawn->runs) : fill_runs_new ();
  for (guint i = 0; i < shapes->len; i++)
    {
      SfHint *hint = &g_array_index (shapes, SfHint, i);
      SfPoint middle =
          fill_drawing_place (drawing, hint->points[hint->n_points / 2]);

      claims->claims[i] = (FillClaim){
        hint->color,
        hint->is_area ? FILL_ABSENT : fill_runs_at (survey->unchanged, middle)
      };
      hint->color = i;
    }
  for (guint i = 0; drawn && i < drawn->colors->len; i++)
    claims->claims[shapes->len + i] =
        (FillClaim){ spanfill_color_to_value (drawn->colors->pdata[i]),
                     .is_scribble = TRUE, .is_old = TRUE };
  FILL_FOREACH_RUN (run, claims->drawn)
    run->color += shapes->len;
  if (fill_drawing_analyse (drawing, hints, error))
    claims->regions = fill_drawing_mark (
        drawing,
        (SfFlatsRequest){ .hints = (SfHint *) shapes->data,
                          .n_hints = shapes->len,
                          .drawn = (SfColorRun *) claims->drawn->data,
                          .n_drawn = claims->drawn->len,
                          .n_colors = count,
                          .detail = detail },
        NULL, error);
  for (FillHint *hint = NULL; claims->regions && fill_hint_next (hints, &hint);)
    if (hint->shape.n_points == 1 && hint->origin != FILL_HINT_NEW)
      win_over (claims, survey, hint);
  return claims->regions != NULL;
}

void
fill_claims_clear (FillClaims *claims)
{
  g_free (claims->claims);
  g_clear_pointer (&claims->drawn, g_array_unref);
  g_clear_pointer (&claims->regions, g_array_unref);
}
