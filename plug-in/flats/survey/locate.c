/* The layers' bounds only propose places, and the borders judge them. */
#include "locate.h"

#include "register.h"

#define NEARLY_ALL 0.8
/* Seams tell that the flats were scaled, but not by how much. */
#define EARLIER_BLUR 4
/* Flats may be so far off their lines on purpose. */
#define NUDGE 4

static SfRect
from_corner (GeglRectangle rect, SfPoint corner)
{
  return (SfRect){ rect.x - corner.x, rect.y - corner.y, rect.width,
                   rect.height };
}

static gboolean
is_resized (const FillSurvey *survey)
{
  return !fill_have_one_size (&survey->record->layer, &survey->layer);
}

static gboolean
is_cropped (const FillSurvey *survey)
{
  const FillRecord *record = survey->record;

  return survey->drawing.page.width < record->page.width
         || survey->drawing.page.height < record->page.height
         || survey->canvas.x < record->canvas.x
         || survey->canvas.y < record->canvas.y;
}

static FillPlace
go_with_canvas (const FillSurvey *survey, gint way)
{
  const FillRecord *record = survey->record;

  return fill_place_between ((SfRect){ -record->corner.x, -record->corner.y,
                                       record->canvas.x, record->canvas.y },
                             (SfRect){ -survey->corner.x, -survey->corner.y,
                                       survey->canvas.x, survey->canvas.y },
                             way);
}

/* The flats may have gone with their layer or with the canvas, or stayed where
 * they were while those were resized. */
static GArray *
propose_places (const FillSurvey *survey)
{
  const FillRecord *record = survey->record;
  FillPlace stayed =
      fill_place_at (sf_point_go (record->corner, survey->corner, -1));
  GArray *places = g_array_new (FALSE, FALSE, sizeof (FillPlace));

  for (gint i = 0; i < 2 * FILL_N_WAYS; i++)
    {
      FillPlace place = i < FILL_N_WAYS
                            ? fill_place_between (
                                from_corner (record->layer, record->corner),
                                from_corner (survey->layer, survey->corner), i)
                            : go_with_canvas (survey, i - FILL_N_WAYS);

      g_array_append_val (places, place);
    }
  return g_array_insert_val (places, is_resized (survey) ? 0 : FILL_N_WAYS,
                             stayed);
}

static FillQuery
ask_flats (FillSurvey *survey, const FillRuns *shown)
{
  FillQuery query = fill_query_new (shown, survey->colors, &survey->stack,
                                    survey->drawing.rect);

  query.bounds = from_corner (survey->layer, survey->corner);
  query.blur = fill_has_seams (survey->record->written) ? EARLIER_BLUR : 0;
  return query;
}

SfPoint
fill_locate_lead (FillSurvey *survey)
{
  const FillRecord *record = survey->record;
  SfPoint lead = sf_point_go (survey->corner, record->corner, -1);

  if (!lead.x && !lead.y)
    return lead;

  g_autoptr (FillRuns) shown =
      fill_find_shown (record->written, record->planned);
  g_autoptr (GArray) places = propose_places (survey);
  FillQuery query = ask_flats (survey, shown);
  FillPlace found = fill_register_choose (&query, places).place;

  return fill_places_are_near (found,
                               fill_place_at ((SfPoint){ -lead.x, -lead.y }), 0)
             ? lead
             : (SfPoint){ 0 };
}

/* The lines may have gone with the flats, or with their own layer, which may be
 * cropped like that of the flats. Since they may also have been redrawn, they
 * count as moved any further only if that explains nearly all, and never as
 * flipped or scaled alone. */
static FillPlace
locate_lines (const FillSurvey *survey, const FillQuery *query, FillPlace flats)
{
  const GeglRectangle *old = &survey->record->page;
  SfRect before = { 0, 0, old->width, old->height };
  FillPlace alike =
      fill_place_rebase (flats, (SfPoint){ 0 },
                         (SfPoint){ survey->corner.x - survey->layer.x,
                                    survey->corner.y - survey->layer.y });
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (FillPlace));

  g_array_append_val (places, flats);
  for (gint way = 0; way < FILL_N_WAYS; way++)
    {
      FillPlace own =
          way == 0 && fill_place_is_shift (&flats) && !is_cropped (survey)
              ? fill_place_at (fill_drawing_place (&survey->drawing,
                                                   (SfPoint){ old->x, old->y }))
              : fill_place_between (before, query->page, way);

      if (fill_places_are_near (own, flats, G_MAXINT))
        g_array_append_val (places, own);
    }
  g_array_append_val (places, alike);

  FillFit fit = fill_register_choose (query, places),
          found = fit.score ? fit : fill_register_search (query, fit, FALSE);

  return found.on_edge >= NEARLY_ALL
                 && fill_places_are_near (found.place, flats, G_MAXINT)
             ? found.place
             : fit.place;
}

/* Whether the user has moved the flats a little, and not the lines. */
static gboolean
are_flats_nudged (const FillSurvey *survey, const FillWhereabouts *found)
{
  for (gint way = 0; way < FILL_N_WAYS; way++)
    if (fill_places_are_near (found->flats, go_with_canvas (survey, way), 0))
      return FALSE;
  return fill_places_are_near (found->flats, found->lines, NUDGE + found->blur);
}

gboolean
fill_locate (FillSurvey *survey, FillWhereabouts *found, GError **error)
{
  const FillRecord *record = survey->record;
  g_autoptr (FillHintList) none = fill_hint_list_new ();
  /* The edges that the lines make are the borders of their regions. */
  g_auto (FillStack) regions = {
    .all = fill_drawing_color (
        &survey->drawing, none, NULL,
        &(SpanfillFlatsSettings){ .unhinted = SF_UNHINTED_DISTINCT,
                                  .detail = record->options->settings.detail },
        NULL, error)
  };

  if (!regions.all)
    return FALSE;

  g_autoptr (FillRuns) shown =
      fill_find_shown (record->written, record->planned);
  g_autoptr (GArray) places = propose_places (survey);
  FillQuery flats = ask_flats (survey, shown),
            lines =
                fill_query_new (record->planned, NULL, &regions, flats.page);

  flats.bounds = sf_rect_intersect (flats.bounds, flats.page);

  FillFit fit = fill_register_choose (&flats, places),
          of_lines = fit.score ? fit : fill_register_choose (&lines, places);

  /* Flats whose borders were painted over are taken to be with their lines. A
   * crop leaves no trace of where it was, so that takes a search. */
  if (!fit.score && of_lines.on_edge >= NEARLY_ALL)
    fit = of_lines;
  else if (!fit.score || (is_resized (survey) && !fit.is_exact))
    fit = fill_register_search (&flats, fit, TRUE);
  if (!fit.score)
    fit = fill_register_search (&lines, of_lines, FALSE);
  *found = (FillWhereabouts){
    .is_found = fit.score > 0,
    .flats = fit.place,
    .lines = locate_lines (survey, &lines, fit.place),
    .is_reshaped = !fill_place_is_shift (&fit.place) || is_cropped (survey),
    .blur = MAX (fill_place_get_blur (&fit.place), flats.blur),
  };
  if (found->is_reshaped && are_flats_nudged (survey, found))
    found->flats = found->lines;
  return TRUE;
}
