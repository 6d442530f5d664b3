#include "adopt.h"

#include "flats/record/record.h"

static GArray *
elect (const FillDrawing *drawing, const FillRuns *values, gdouble detail,
       gboolean keeps_parts, GError **error)
{
  return sf_page_elect (drawing->analysis,
                        &(SfElection){ (SfColorRun *) values->data, values->len,
                                       detail, keeps_parts },
                        error);
}

FillHintList *
fill_adopt_hints (const FillDrawing *drawing, const FillRuns *picture,
                  gdouble detail, FillColors *colors, GError **error)
{
  g_autoptr (FillRuns) winners =
      elect (drawing, picture, detail, colors != NULL, error);
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);

  if (!winners)
    return NULL;

  FillHintList *hints = fill_hint_list_new ();

  FILL_FOREACH_RUN (winner, winners)
    fill_hint_list_add (
        hints,
        (FillHint){ { &(SfPoint){ page->x + winner->x, page->y + winner->y }, 1,
                      colors ? fill_colors_take (colors, winner->color)
                             : winner->color },
                    FILL_HINT_ADOPTED });
  return hints;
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
  g_autoptr (FillRuns) votes =
      FILL_RUNS_COMBINE (cast_vote, colors, values, written),
                       winners = elect (drawing, votes, detail, FALSE, error);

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
