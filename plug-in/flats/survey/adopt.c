#include "adopt.h"

FillHintList *
fill_adopt_hints (const FillDrawing *drawing, const FillRuns *picture,
                  SfElection election, FillColors *colors, GError **error)
{
  election.runs = (SfColorRun *) picture->data;
  election.n_runs = picture->len;

  g_autoptr (GArray)
      doubts = g_array_new (FALSE, FALSE, sizeof (gfloat)),
      winners = sf_page_elect (drawing->analysis, &election, doubts, error);

  if (!winners)
    return NULL;

  FillHintList *hints = fill_hint_list_new ();

  FILL_FOREACH_RUN (winner, winners)
    fill_hint_list_add (
        hints,
        (FillHint){
            { &(SfPoint){ drawing->page.x + winner->x,
                          drawing->page.y + winner->y },
              1,
              colors ? fill_colors_take (colors, winner->color) : winner->color,
              .doubt = g_array_index (doubts, gfloat, hints->len) },
            FILL_HINT_ADOPTED });
  return hints;
}

FillHintList *
fill_adopt_only_unhinted (FillSurvey *survey, const FillHintList *adopted,
                          GError **error)
{
  FillDrawing *drawing = &survey->drawing;
  g_auto (SpanfillFlats) flats = { 0 };
  g_autoptr (FillHintList) strokes = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (survey->hints, &hint);)
    if (!hint->shape.is_area)
      fill_hint_list_add (strokes, *hint);

  g_autoptr (FillRuns) labels = fill_drawing_color (
      drawing, strokes, survey->scribbles,
      &(SpanfillFlatsSettings){ .unhinted = SF_UNHINTED_EMPTY,
                                .detail = survey->options->settings.detail },
      &flats, error);

  if (!labels)
    return NULL;

  /* The labels do not tell a transparent hint from none. */
  g_autoptr (FillRuns) reached = fill_runs_from_flats (
      flats.flats, SF_MAP_COLORS, drawing->rect, NULL, FILL_ABSENT);
  FillHintList *rest = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (adopted, &hint);)
    if (fill_runs_at (reached,
                      fill_drawing_place (drawing, *hint->shape.points))
        == FILL_ABSENT)
      fill_hint_list_add (rest, *hint);
  return rest;
}

FillRuns *
fill_find_repainted (FillSurvey *survey, const FillRuns *written,
                     const FillRuns *values, gdouble detail, GError **error)
{
  g_autoptr (FillRuns) votes = fill_runs_new ();
  guint32 value, label;

  /* Our own pixels all vote for one candidate, which is no colour. */
  FILL_WALK (walk, { values, &value }, { written, &label })
    fill_walk_put (&walk, votes,
                   fill_is_ours (survey->colors, label, value) ? FILL_UNSET
                                                               : value);

  g_autoptr (FillRuns) winners = sf_page_elect (
      survey->drawing.analysis,
      &(SfElection){ (SfColorRun *) votes->data, votes->len, detail }, NULL,
      error);

  if (!winners)
    return NULL;

  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (guint32));

  FILL_FOREACH_RUN (run, winners)
    {
      label = run->color == FILL_UNSET
                  ? FILL_ABSENT
                  : fill_colors_take (survey->colors, run->color);
      run->color = labels->len;
      g_array_append_val (labels, label);
    }
  return fill_drawing_mark (
      &survey->drawing,
      (SfFlatsRequest){ .elected = (SfColorRun *) winners->data,
                        .n_elected = winners->len,
                        .n_colors = winners->len,
                        .detail = detail },
      (guint32 *) labels->data, error);
}
