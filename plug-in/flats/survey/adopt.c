#include "adopt.h"

#include "flats/record/record.h"

static GArray *
elect (const FillDrawing *drawing, const FillRuns *values, SfElection election,
       GArray *doubts, GError **error)
{
  election.runs = (SfColorRun *) values->data;
  election.n_runs = values->len;
  return sf_page_elect (drawing->analysis, &election, doubts, error);
}

FillHintList *
fill_adopt_hints (const FillDrawing *drawing, const FillRuns *picture,
                  SfElection election, FillColors *colors, GError **error)
{
  g_autoptr (GArray) doubts = g_array_new (FALSE, FALSE, sizeof (gfloat)),
                     winners =
                         elect (drawing, picture, election, doubts, error);
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);

  if (!winners)
    return NULL;

  FillHintList *hints = fill_hint_list_new ();

  FILL_FOREACH_RUN (winner, winners)
    fill_hint_list_add (
        hints,
        (FillHint){
            { &(SfPoint){ page->x + winner->x, page->y + winner->y }, 1,
              colors ? fill_colors_take (colors, winner->color) : winner->color,
              .doubt = g_array_index (doubts, gfloat, hints->len) },
            FILL_HINT_ADOPTED });
  return hints;
}

FillHintList *
fill_adopt_only_unhinted (FillDrawing *drawing, const FillHintList *adopted,
                          const FillHintList *hints,
                          SpanfillFlatsSettings settings, GError **error)
{
  g_auto (SpanfillFlats) flats = { 0 };
  g_autoptr (FillHintList) strokes = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    if (!hint->shape.is_area)
      fill_hint_list_add (strokes, *hint);
  settings.unhinted = SF_UNHINTED_EMPTY;
  if (!fill_drawing_compute (drawing, strokes, &settings, &flats, error))
    return NULL;

  g_autoptr (FillRuns) reached = fill_runs_from_flats (
      flats.flats, fill_drawing_get_rect (drawing), NULL, FILL_ABSENT);
  FillHintList *rest = fill_hint_list_new ();

  for (FillHint *hint = NULL; fill_hint_next (adopted, &hint);)
    if (fill_runs_at (reached,
                      fill_drawing_place (drawing, *hint->shape.points))
        == FILL_ABSENT)
      fill_hint_list_add (rest, *hint);
  return rest;
}

/* Our own pixels all vote for one candidate, which is no colour. */
static guint32
cast_vote (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[1], values[0]) ? FILL_UNSET : values[0];
}

FillRuns *
fill_find_repainted (const FillDrawing *drawing, const FillRuns *written,
                     const FillRuns *values, gdouble detail, FillColors *colors,
                     GError **error)
{
  g_autoptr (FillRuns)
      votes = FILL_RUNS_COMBINE (cast_vote, colors, values, written),
      winners =
          elect (drawing, votes, (SfElection){ .detail = detail }, NULL, error);

  if (!winners)
    return NULL;

  g_autofree guint32 *labels = g_new0 (guint32, winners->len + 1);

  for (guint i = 0; i < winners->len; i++)
    {
      SfColorRun *winner = &g_array_index (winners, SfColorRun, i);

      labels[i] = winner->color == FILL_UNSET
                      ? FILL_ABSENT
                      : fill_colors_take (colors, winner->color);
      winner->color = i;
    }

  g_autoptr (SfFlats) regions =
      sf_flats_run (drawing->analysis,
                    &(SfFlatsRequest){ .elected = (SfColorRun *) winners->data,
                                       .n_elected = winners->len,
                                       .rgbs = labels,
                                       .n_colors = winners->len,
                                       .unhinted = SF_UNHINTED_EMPTY,
                                       .detail = detail },
                    error);

  return regions ? fill_runs_from_flats (
             regions, fill_drawing_get_rect (drawing), labels, FILL_ABSENT)
                 : NULL;
}
