#include "drawing.h"

void
fill_drawing_clear (FillDrawing *drawing)
{
  g_clear_object (&drawing->lines);
  g_clear_pointer (&drawing->drawn, spanfill_hints_free);
  g_clear_pointer (&drawing->analysis, sf_page_free);
}

SfRect
fill_drawing_get_rect (const FillDrawing *drawing)
{
  return (SfRect){ 0, 0, gegl_buffer_get_width (drawing->lines),
                   gegl_buffer_get_height (drawing->lines) };
}

const SfPage *
fill_drawing_analyse (FillDrawing *drawing, GError **error)
{
  if (!drawing->analysis)
    drawing->analysis = spanfill_page_analyse (
        drawing->lines, gegl_buffer_get_format (drawing->lines),
        gegl_buffer_get_extent (drawing->lines), &drawing->host, error);
  return drawing->analysis;
}

gboolean
fill_drawing_compute (FillDrawing *drawing, const FillHintList *list,
                      const SpanfillFlatsSettings *settings,
                      SpanfillFlats *flats, GError **error)
{
  g_autoptr (SpanfillHints) hints = fill_hint_list_lend (list, error);

  if (!hints || !fill_drawing_analyse (drawing, error))
    return FALSE;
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
