/* The layers' bounds only propose places, and the borders judge them. */
#include "locate.h"

#include "register.h"

#define NEARLY_ALL 0.8

static SfRect
from_corner (GeglRectangle rect, SfPoint corner)
{
  return (SfRect){ rect.x - corner.x, rect.y - corner.y, rect.width,
                   rect.height };
}

static SfRect
get_page (const FillSight *sight)
{
  return (SfRect){ 0, 0, gegl_buffer_get_width (sight->lines),
                   gegl_buffer_get_height (sight->lines) };
}

/* The place of a page that is where it was in the image. */
static FillPlace
stay (const FillSight *sight)
{
  return fill_place_at ((SfPoint){ sight->record->corner.x - sight->corner.x,
                                   sight->record->corner.y - sight->corner.y });
}

static gboolean
is_resized (const FillSight *sight)
{
  return sight->record->layer.width != sight->layer.width
         || sight->record->layer.height != sight->layer.height;
}

/* The flats may have gone with their layer or with the canvas, or stayed while
 * those were resized. */
static GArray *
propose_places (const FillSight *sight)
{
  const FillRecord *record = sight->record;
  GArray *places = g_array_new (FALSE, FALSE, sizeof (FillPlace));

  if (is_resized (sight))
    fill_places_add (places, stay (sight));
  fill_places_add_ways (places, from_corner (record->layer, record->corner),
                        from_corner (sight->layer, sight->corner));
  fill_places_add (places, stay (sight));
  fill_places_add_ways (places,
                        (SfRect){ -record->corner.x, -record->corner.y,
                                  record->canvas.x, record->canvas.y },
                        (SfRect){ -sight->corner.x, -sight->corner.y,
                                  sight->canvas.x, sight->canvas.y });
  return places;
}

static FillQuery
ask_flats (const FillSight *sight, const FillRuns *shown, FillStack *stack,
           const FillColors *colors, SfRect bounds)
{
  FillQuery query = { shown, colors, stack, get_page (sight), bounds };

  FILL_FOREACH_RUN (run, sight->record->written)
    query.is_soft |= fill_is_seam (run->color);
  return query;
}

SfPoint
fill_locate_lead (const FillSight *sight, FillStack *stack,
                  const FillColors *colors)
{
  const FillRecord *record = sight->record;
  SfPoint lead = { sight->corner.x - record->corner.x,
                   sight->corner.y - record->corner.y };

  if (!lead.x && !lead.y)
    return lead;

  g_autoptr (FillRuns) shown =
      fill_find_shown (record->written, record->planned);
  g_autoptr (GArray) places = propose_places (sight);
  FillQuery query = ask_flats (sight, shown, stack, colors,
                               from_corner (sight->layer, sight->corner));
  FillPlace found = fill_register_choose (&query, places).place,
            behind = stay (sight);

  return fill_places_are_equal (&found, &behind) ? lead : (SfPoint){ 0 };
}

/* The edges that the lines make are the borders of their regions. */
static FillRuns *
find_regions (FillDrawing *drawing, SpanfillFlatsSettings settings,
              GError **error)
{
  SpanfillHints *drawn = g_steal_pointer (&drawing->drawn);
  g_autoptr (FillHintList) none = fill_hint_list_new ();

  settings.unhinted = SF_UNHINTED_DISTINCT;

  FillRuns *regions =
      fill_drawing_color (drawing, none, &settings, NULL, error);

  drawing->drawn = drawn;
  return regions;
}

/* The lines may have gone with the flats or with their own layer. Since they
 * may also have been redrawn, they count as moved any further only if that
 * explains nearly all, and never as flipped or scaled alone. */
static FillPlace
locate_lines (const FillSight *sight, const FillQuery *query, FillPlace flats)
{
  const GeglRectangle *old = &sight->record->page,
                      *new = gegl_buffer_get_extent (sight->lines);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (FillPlace));

  fill_places_add (places, flats);
  if (fill_place_is_shift (&flats))
    fill_places_add (
        places, fill_place_at ((SfPoint){ old->x - new->x, old->y - new->y }));

  FillFit fit = fill_register_choose (query, places),
          found = fit.score ? fit : fill_register_search (query, fit, FALSE);

  return found.on_edge >= NEARLY_ALL
                 && fill_places_differ_by_shift (&found.place, &flats)
             ? found.place
             : fit.place;
}

gboolean
fill_locate (FillWhereabouts *found, const FillSight *sight,
             FillDrawing *drawing, FillStack *stack, const FillColors *colors,
             GError **error)
{
  const FillRecord *record = sight->record;
  g_auto (FillStack)
      regions = { .all = find_regions (drawing, record->options->settings,
                                       error) };

  if (!regions.all)
    return FALSE;

  SfRect page = get_page (sight);
  g_autoptr (FillRuns) shown =
      fill_find_shown (record->written, record->planned);
  g_autoptr (GArray) places = propose_places (sight);
  FillQuery flats = ask_flats (
                sight, shown, stack, colors,
                sf_rect_intersect (from_corner (sight->layer, sight->corner),
                                   page)),
            lines = { record->planned, NULL, &regions, page, page };
  FillFit fit = fill_register_choose (&flats, places),
          of_lines = fit.score ? fit : fill_register_choose (&lines, places);

  /* Flats whose borders were painted over are taken to be with their lines. A
   * crop leaves no trace of where it was, so that takes a search. */
  if (!fit.score && of_lines.on_edge >= NEARLY_ALL)
    fit = of_lines;
  else if (!fit.score || (is_resized (sight) && !fit.is_exact))
    fit = fill_register_search (&flats, fit, TRUE);
  if (!fit.score)
    fit = fill_register_search (&lines, of_lines, FALSE);
  *found = (FillWhereabouts){ fit.score > 0, fit.place,
                              locate_lines (sight, &lines, fit.place),
                              g_array_ref (regions.all) };
  return TRUE;
}
