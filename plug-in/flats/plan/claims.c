#include "claims.h"

/* Each hint becomes a claim, and gets that claim's index as its colour. */
static void
number_hints (FillClaims *claims, const FillSurvey *survey,
              SpanfillHints *given)
{
  for (guint i = 0; i < given->hints->len; i++)
    {
      SfHint *hint = &g_array_index (given->hints, SfHint, i);
      FillClaim claim = {
        spanfill_color_to_value (given->colors->pdata[hint->color]),
        hint->is_area ? FILL_ABSENT
                      : fill_runs_at (
                          survey->unchanged,
                          fill_drawing_place (&survey->drawing,
                                              hint->points[hint->n_points / 2]))
      };

      hint->color = i;
      g_array_append_val (claims->claims, claim);
    }
}

/* Each colour of the scribbles is one claim. */
static FillRuns *
number_scribbles (FillClaims *claims, const FillSurvey *survey)
{
  const SpanfillHints *drawn = survey->drawing.drawn;
  FillRuns *runs = g_array_copy (drawn->hints);

  FILL_FOREACH_RUN (run, runs)
    run->color += claims->claims->len;
  for (guint i = 0; i < drawn->colors->len; i++)
    {
      FillClaim claim = { spanfill_color_to_value (drawn->colors->pdata[i]),
                          .is_scribble = TRUE, .is_old = TRUE };

      g_array_append_val (claims->claims, claim);
    }
  return runs;
}

gboolean
fill_claims_find (FillClaims *claims, FillSurvey *survey,
                  const FillHintList *all, gdouble detail, GError **error)
{
  FillDrawing *drawing = &survey->drawing;
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);
  g_autoptr (FillHintList) given = fill_hint_list_pick (all, FILL_HINT_NEW);
  g_autoptr (SpanfillHints) hints = fill_hint_list_lend (given, error);

  claims->claims = g_array_new (FALSE, FALSE, sizeof (FillClaim));
  if (!hints || !fill_drawing_analyse (drawing, all, error))
    return FALSE;
  if (!survey->is_blank || survey->is_carried)
    number_hints (claims, survey, hints);

  FillRuns *drawn = claims->drawn =
      !survey->is_blank && survey->has_changed_scribbles
          ? number_scribbles (claims, survey)
          : fill_runs_new ();

  if (!claims->claims->len)
    {
      claims->regions = fill_runs_new ();
      return TRUE;
    }

  guint32 *rgbs = g_new0 (guint32, claims->claims->len);
  g_autoptr (SfFlats) flats =
      sf_flats_run (drawing->analysis,
                    &(SfFlatsRequest){ .hints = (SfHint *) hints->hints->data,
                                       .n_hints = hints->hints->len,
                                       .origin = { page->x, page->y },
                                       .drawn = (SfColorRun *) drawn->data,
                                       .n_drawn = drawn->len,
                                       .rgbs = rgbs,
                                       .n_colors = claims->claims->len,
                                       .unhinted = SF_UNHINTED_EMPTY,
                                       .detail = detail },
                    error);

  g_free (rgbs);
  if (flats)
    claims->regions = fill_runs_from_flats (
        flats, fill_drawing_get_rect (drawing), NULL, FILL_ABSENT);
  return flats != NULL;
}

void
fill_claims_clear (FillClaims *claims)
{
  g_clear_pointer (&claims->claims, g_array_unref);
  g_clear_pointer (&claims->drawn, g_array_unref);
  g_clear_pointer (&claims->regions, g_array_unref);
}

static gboolean
is_painted_over (const FillSurvey *survey, SfPoint at, guint32 label)
{
  g_autofree guint32 *value = fill_stack_probe (&survey->stack, &at, 1);

  return !fill_colors_match (survey->colors, label, *value);
}

void
fill_claims_win_over (const FillClaims *claims, const FillSurvey *survey,
                      FillHintList *hints)
{
  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    {
      if (hint->shape.n_points > 1 || hint->origin == FILL_HINT_NEW)
        continue;

      SfPoint at = fill_drawing_place (&survey->drawing, hint->shape.points[0]);
      const FillClaim *claim =
          fill_claims_get (claims, fill_runs_at (claims->regions, at));
      guint32 before = claim ? fill_runs_at (survey->unchanged, at) : 0;

      if (claim && (claim->is_scribble || claim->before == before)
          && (hint->origin == FILL_HINT_ADOPTED
              || is_painted_over (survey, at, before)))
        {
          fill_hint_set_label (hint, claim->label);
          hint->shape.doubt = 0;
        }
    }
}
