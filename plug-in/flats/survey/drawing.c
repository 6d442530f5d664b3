#include "drawing.h"

#include "input/formats.h"

FillDrawing
fill_drawing_new (GeglBuffer *lines, SpanfillHost host)
{
  const GeglRectangle *page = gegl_buffer_get_extent (lines);

  return (FillDrawing){ g_object_ref (lines),
                        *page,
                        { 0, 0, page->width, page->height },
                        host,
                        fill_hint_list_new () };
}

void
fill_drawing_clear (FillDrawing *drawing)
{
  g_clear_object (&drawing->lines);
  g_clear_pointer (&drawing->bounds, g_array_unref);
  g_clear_pointer (&drawing->walls, g_array_unref);
  g_clear_pointer (&drawing->analysis, sf_page_free);
}

/* Brings the borders of each straight line together, to make one wall. */
static gint
compare_borders (gconstpointer first, gconstpointer second)
{
  const FillBorder *a = first, *b = second;

  return a->step.x != b->step.x ? a->step.x - b->step.x
                                : a->step.x * (a->at.x - b->at.x);
}

void
fill_drawing_bound (FillDrawing *drawing, SfRect canvas,
                    const FillRuns *selection)
{
  g_autoptr (FillRuns) all = fill_runs_new_plain (drawing->rect, 0),
                       seen = fill_runs_new (),
                       shown = fill_runs_new_plain (
                           sf_rect_intersect (canvas, drawing->rect), 1);
  guint32 unused, is_shown, selected;
  SfPoint *last = NULL;

  FILL_WALK (walk, { all, &unused }, { shown, &is_shown },
             { selection, &selected })
    fill_walk_put (&walk, seen, is_shown == 1 && selected >> 8);

  g_autoptr (GArray) borders = fill_runs_list_borders (seen);

  g_array_sort (borders, compare_borders);
  for (guint i = 0; i < borders->len; i++)
    {
      const FillBorder *border = &g_array_index (borders, FillBorder, i);
      SfPoint at =
          sf_point_go (sf_point_add (border->at, (SfPoint){ drawing->page.x,
                                                            drawing->page.y }),
                       border->step, -(gint) border->after);

      if (!last || border[-1].step.x != border->step.x
          || last->x + border->step.y != at.x
          || last->y + border->step.x != at.y)
        fill_hint_list_add (drawing->bounds,
                            (FillHint){ { (SfPoint[]){ at, at }, 2 },
                                        FILL_HINT_STORED,
                                        .is_wall = TRUE });
      last = (SfPoint *) g_array_index (drawing->bounds, FillHint,
                                        drawing->bounds->len - 1)
                 .shape.points
             + 1;
      *last = at;
    }
}

const SfPage *
fill_drawing_analyse (FillDrawing *drawing, const FillHintList *hints,
                      GError **error)
{
  g_autoptr (FillHintList) walls = fill_hint_list_pick_walls (hints);

  if (drawing->analysis && fill_hint_lists_agree (walls, drawing->walls))
    return drawing->analysis;
  fill_array_replace (&drawing->walls, fill_hint_list_pick_walls (hints));
  fill_hint_list_add_all (walls, drawing->bounds, FILL_HINT_ANY);
  g_clear_pointer (&drawing->analysis, sf_page_free);
  drawing->analysis = spanfill_page_analyse (
      drawing->lines, gegl_buffer_get_format (drawing->lines), &drawing->page,
      walls, (SfPoint){ drawing->page.x, drawing->page.y }, &drawing->host,
      error);
  return drawing->analysis;
}

FillRuns *
fill_drawing_color (FillDrawing *drawing, const FillHintList *hints,
                    const SpanfillDrawn *drawn,
                    const SpanfillFlatsSettings *settings, SpanfillFlats *flats,
                    GError **error)
{
  g_auto (SpanfillFlats) own = { 0 };

  flats = flats ? flats : &own;
  spanfill_flats_clear (flats);
  *flats = (SpanfillFlats){ drawing->page,
                            { drawing->page.x, drawing->page.y },
                            drawing->wants_maps };
  if (fill_drawing_analyse (drawing, hints, error))
    spanfill_flats_compute (flats, drawing->analysis, settings, hints, drawn,
                            &drawing->host, error);
  if (!flats->flats)
    return NULL;

  g_autofree guint32 *labels = fill_labels_of (flats);

  return fill_runs_from_flats (flats->flats, SF_MAP_COLORS, drawing->rect,
                               labels, 0);
}

FillRuns *
fill_drawing_mark (const FillDrawing *drawing, SfFlatsRequest request,
                   const guint32 *values, GError **error)
{
  guint32 *rgbs = g_new0 (guint32, request.n_colors + 1);

  request.origin = (SfPoint){ drawing->page.x, drawing->page.y };
  request.rgbs = rgbs;
  request.unhinted = SF_UNHINTED_EMPTY;

  g_autoptr (SfFlats) flats = sf_flats_run (drawing->analysis, &request, error);

  g_free (rgbs);
  return flats ? fill_runs_from_flats (flats, SF_MAP_COLORS, drawing->rect,
                                       values, FILL_ABSENT)
               : NULL;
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
