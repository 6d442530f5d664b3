#include "drawing.h"

#include "input/formats.h"
#include "text/color.h"

void
fill_drawing_clear (FillDrawing *drawing)
{
  g_clear_object (&drawing->lines);
  g_clear_pointer (&drawing->drawn, spanfill_hints_free);
  g_clear_pointer (&drawing->bounds, g_array_unref);
  g_clear_pointer (&drawing->walls, g_array_unref);
  g_clear_pointer (&drawing->analysis, sf_page_free);
}

SfRect
fill_drawing_get_rect (const FillDrawing *drawing)
{
  return (SfRect){ 0, 0, gegl_buffer_get_width (drawing->lines),
                   gegl_buffer_get_height (drawing->lines) };
}

SfPoint
fill_drawing_place (const FillDrawing *drawing, SfPoint point)
{
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);

  return (SfPoint){ point.x - page->x, point.y - page->y };
}

const SfPage *
fill_drawing_analyse (FillDrawing *drawing, const FillHintList *hints,
                      GError **error)
{
  const GeglRectangle *page = gegl_buffer_get_extent (drawing->lines);
  g_autoptr (FillHintList) walls = fill_hint_list_pick_walls (hints);
  g_autoptr (GArray) strokes = g_array_new (FALSE, FALSE, sizeof (SfHint));

  if (drawing->analysis && fill_hint_lists_agree (walls, drawing->walls))
    return drawing->analysis;
  fill_array_replace (&drawing->walls, fill_hint_list_pick_walls (hints));
  if (drawing->bounds)
    fill_hint_list_add_all (walls, drawing->bounds, FILL_HINT_ANY);
  for (FillHint *wall = NULL; fill_hint_next (walls, &wall);)
    g_array_append_val (strokes, wall->shape);
  g_clear_pointer (&drawing->analysis, sf_page_free);
  drawing->analysis = spanfill_page_analyse (
      drawing->lines, gegl_buffer_get_format (drawing->lines), page,
      &(SfWalls){
          (SfHint *) strokes->data, strokes->len, { page->x, page->y } },
      &drawing->host, error);
  return drawing->analysis;
}

gboolean
fill_drawing_compute (FillDrawing *drawing, const FillHintList *list,
                      const SpanfillFlatsSettings *settings,
                      SpanfillFlats *flats, GError **error)
{
  g_autoptr (SpanfillHints) hints = fill_hint_list_lend (list, error);

  if (!hints || !fill_drawing_analyse (drawing, list, error))
    return FALSE;
  flats->wants_maps = drawing->wants_maps;
  flats->picture = *gegl_buffer_get_extent (drawing->lines);
  flats->origin = (SfPoint){ flats->picture.x, flats->picture.y };
  spanfill_flats_compute (flats, drawing->analysis, settings, hints,
                          drawing->drawn, &drawing->host, error);
  return flats->flats != NULL;
}

FillRuns *
fill_drawing_color (FillDrawing *drawing, const FillHintList *hints,
                    const SpanfillFlatsSettings *settings, SpanfillFlats *flats,
                    GError **error)
{
  g_auto (SpanfillFlats) own = { 0 };

  flats = flats ? flats : &own;
  if (!fill_drawing_compute (drawing, hints, settings, flats, error))
    return NULL;

  g_autofree guint32 *labels = fill_labels_of (flats);

  return fill_runs_from_flats (flats->flats, fill_drawing_get_rect (drawing),
                               labels, 0);
}

GeglBuffer *
fill_drawing_lift (const FillDrawing *drawing, SpanfillFlats *flats,
                   const SpanfillFlatsSettings *settings)
{
  g_autoptr (GPtrArray) traces =
      spanfill_colors_read ("trace-colors", settings->trace_colors, NULL);

  return spanfill_flats_render (
      flats, SPANFILL_OUTPUT_LINES, drawing->lines, traces,
      spanfill_format_widen (gegl_buffer_get_format (drawing->lines), TRUE,
                             TRUE),
      &flats->picture);
}
