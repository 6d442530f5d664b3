#include "bounds.h"

typedef struct
{
  const GeglRectangle *page;
  FillHintList *walls;
  GHashTable *uprights; /* from a column to the index of its last wall */
} Tracer;

static guint32
find_seen (const guint32 *values, gint length, gpointer unused)
{
  return values[1] != FILL_ABSENT && values[2] >> 8;
}

static void
add_border (const FillBorder *border, gpointer data)
{
  Tracer *tracer = data;
  SfPoint from = { tracer->page->x + border->at.x,
                   tracer->page->y + border->at.y };
  gpointer index;

  if (border->after)
    *(border->is_level ? &from.y : &from.x) -= 1;
  if (!border->is_level
      && g_hash_table_lookup_extended (tracer->uprights,
                                       GINT_TO_POINTER (from.x), NULL, &index))
    {
      SfPoint *ends = (SfPoint *) g_array_index (tracer->walls, FillHint,
                                                 GPOINTER_TO_UINT (index))
                          .shape.points;

      if (ends[1].y + 1 == from.y)
        {
          ends[1] = from;
          return;
        }
    }
  if (!border->is_level)
    g_hash_table_insert (tracer->uprights, GINT_TO_POINTER (from.x),
                         GUINT_TO_POINTER (tracer->walls->len));
  fill_hint_list_add (
      tracer->walls,
      (FillHint){
          { (SfPoint[]){ from, { from.x + border->length - 1, from.y } }, 2 },
          FILL_HINT_STORED,
          .is_wall = TRUE });
}

FillHintList *
fill_find_bounds (const GeglRectangle *page, SfRect canvas,
                  const FillRuns *selection)
{
  SfRect whole = { 0, 0, page->width, page->height };
  g_autoptr (GHashTable) uprights = g_hash_table_new (NULL, NULL);
  g_autoptr (FillRuns)
      all = fill_runs_new_plain (whole, 0),
      shown = fill_runs_new_plain (sf_rect_intersect (canvas, whole), 0),
      seen = FILL_RUNS_COMBINE (find_seen, NULL, all, shown, selection);
  Tracer tracer = { page, fill_hint_list_new (), uprights };

  fill_runs_foreach_border (seen, add_border, &tracer);
  return tracer.walls;
}
