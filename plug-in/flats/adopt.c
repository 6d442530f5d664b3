#include "adopt.h"

#include "fit.h"

/* Scaling blends two colours up to this far from their line, and this far from
 * the edge between them. */
#define BEYOND_LINE 3
#define BEYOND_EDGE 8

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
fill_adopt_hints (const FillDrawing *drawing, const FillRuns *values,
                  gdouble detail, FillColors *colors, GError **error)
{
  g_autoptr (FillRuns) winners = elect (drawing, values, detail, TRUE, error);
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);

  if (!winners)
    return NULL;

  FillHintList *hints = fill_hint_list_new ();

  FILL_FOREACH_RUN (winner, winners)
    fill_hint_list_add (
        hints,
        (FillHint){ { &(SfPoint){ page->x + winner->x, page->y + winner->y }, 1,
                      fill_colors_take (colors, winner->color) },
                    FILL_HINT_ADOPTED });
  return hints;
}

static gboolean
is_near_line (const FillDrawing *drawing, SfPoint at)
{
  for (gint i = 0; i < 4 * (BEYOND_LINE + 1); i++)
    {
      SfPoint probe = sf_point_go (at, sf_neighbours[i % 4], i / 4);

      if (sf_page_is_ink (drawing->analysis, probe.x, probe.y))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_near_edge (const FillRuns *planned, SfPoint at)
{
  guint32 here = fill_runs_at (planned, at);

  for (gint i = 0; i < 8; i++)
    {
      guint32 there = fill_runs_at (
          planned, sf_point_go (at, sf_neighbours[i % 4],
                                i < 4 ? BEYOND_LINE : BEYOND_EDGE));

      if (there != here && there != FILL_ABSENT)
        return TRUE;
    }
  return FALSE;
}

static guint32
keep_agreement (const guint32 *values, gint length, gpointer colors)
{
  return fill_colors_match (colors, values[0], values[1]) ? values[0]
                                                          : FILL_USERS;
}

FillRuns *
fill_adopt_pixels (const FillDrawing *drawing, const FillRuns *planned,
                   const FillRuns *values, const FillColors *colors)
{
  g_autoptr (FillRuns) written =
      FILL_RUNS_COMBINE (keep_agreement, (gpointer) colors, planned, values),
                       seams = fill_runs_new ();

  FILL_FOREACH_RUN (run, written)
    for (SfPoint at = { run->x, run->y };
         drawing && run->color == FILL_USERS && at.x < run->end; at.x++)
      if (is_near_line (drawing, at) && is_near_edge (planned, at))
        spanfill_runs_add (seams,
                           (SfColorRun){ at.x, at.x + 1, at.y, FILL_SEAM });
  return fill_runs_overlay (written, seams);
}

FillRuns *
fill_find_bare_seams (const FillDrawing *drawing, const FillRuns *written)
{
  FillRuns *bare = fill_runs_new ();

  FILL_FOREACH_RUN (run, written)
    for (SfPoint at = { run->x, run->y };
         run->color == FILL_SEAM && at.x < run->end; at.x++)
      if (!is_near_line (drawing, at))
        spanfill_runs_add (bare,
                           (SfColorRun){ at.x, at.x + 1, at.y, FILL_SEAM });
  return bare;
}

/* Our own pixels all vote for one candidate, which is no colour. */
static guint32
cast_vote (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[0], values[1]) ? FILL_UNSET : values[1];
}

FillRuns *
fill_find_repainted (const FillDrawing *drawing, const FillRuns *written,
                     const FillRuns *values, gdouble detail, FillColors *colors,
                     GError **error)
{
  g_autoptr (FillRuns) votes =
      FILL_RUNS_COMBINE (cast_vote, colors, written, values),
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
