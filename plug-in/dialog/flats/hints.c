#include "hints.h"

#include "dialog/colors.h"
#include "dialog/marks.h"
#include "dialog/undo.h"

typedef struct
{
  FillHintList *before, *after;
  FillChange change; /* if that is what the step was */
  gboolean in_every_frame;
} Step;

struct FillHints
{
  FillPage *page;
  FillUndo undo;
  FillHintList *first, *now;
  gboolean were_edited; /* before the first */
  gboolean is_changing; /* the last edit changed a colour */
};

static void
clear_step (gpointer step)
{
  g_array_unref (((Step *) step)->before);
  g_array_unref (((Step *) step)->after);
}

static void
publish (FillHints *hints, FillHintList *list)
{
  hints->is_changing = FALSE;
  fill_array_replace (&hints->now, g_array_ref (list));
  fill_page_set_hints (hints->page, g_array_ref (list));
  g_object_notify (G_OBJECT (hints->page->options), "hints");
}

static void
take_step (FillHints *hints, Step step)
{
  fill_undo_push (&hints->undo, &step);
  publish (hints, step.after);
}

void
fill_hints_set (FillHints *hints, FillHintList *list)
{
  if (fill_hint_lists_agree (list, hints->now))
    g_array_unref (list);
  else
    take_step (hints, (Step){ g_array_ref (hints->now), list });
}

void
fill_hints_change_color (FillHints *hints, guint32 from, guint32 to,
                         gboolean in_every_frame)
{
  const Step *last = fill_undo_peek (&hints->undo, -1);
  Step step = { hints->now,
                NULL,
                { fill_rgb_to_label (from), fill_rgb_to_label (to) },
                in_every_frame };

  /* Or a colour that is dragged past another would take that one along. */
  if (hints->is_changing && step.change.from == last->change.to)
    {
      step.before = last->before;
      step.change.from = last->change.from;
      hints->undo.n_done--;
    }
  step.after = fill_hint_list_recolor (g_array_ref (step.before),
                                       step.change.from, step.change.to);
  take_step (hints, step);
  hints->is_changing = TRUE;
}

GArray *
fill_hints_list_changes (const FillHints *hints)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (FillChange));

  for (guint i = 0; i < hints->undo.n_done; i++)
    if (g_array_index (hints->undo.steps, Step, i).in_every_frame)
      g_array_append_val (changes,
                          g_array_index (hints->undo.steps, Step, i).change);
  return changes;
}

gboolean
fill_hints_can_step (const FillHints *hints, gint direction)
{
  return fill_undo_peek (&hints->undo, direction) != NULL;
}

void
fill_hints_step (FillHints *hints, gint direction)
{
  const Step *step = fill_undo_peek (&hints->undo, direction);

  if (!step)
    return;
  hints->undo.n_done += direction;
  publish (hints, direction < 0 ? step->before : step->after);
}

gboolean
fill_hints_are_edited (const FillHints *hints)
{
  return hints->were_edited
         || !fill_hint_lists_agree (hints->first, hints->now);
}

GArray *
fill_hints_list_colors (const FillHints *hints)
{
  GArray *rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (FillHint *hint = NULL; fill_hint_next (hints->now, &hint);)
    {
      guint32 rgb = fill_rgb_from_label (hint->shape.color);

      if (!hint->is_wall && g_hash_table_add (seen, GUINT_TO_POINTER (rgb)))
        g_array_append_val (rgbs, rgb);
    }
  return rgbs;
}

void
fill_hints_draw (const FillHints *hints, const FillViewport *view,
                 cairo_t *cairo)
{
  for (FillHint *hint = NULL; fill_hint_next (hints->now, &hint);)
    if (hint->is_wall)
      fill_mark_draw_wall (cairo, view, &hint->shape);
    else if (hint->shape.is_area)
      fill_mark_draw_loop (cairo, view, hint->shape.points,
                           hint->shape.n_points);
    else if (hint->origin != FILL_HINT_ADOPTED)
      fill_mark_draw (cairo, view, hint->shape.points, hint->shape.n_points,
                      fill_rgb_from_label (hint->shape.color));
}

static void
restart (FillHints *hints, gboolean were_edited)
{
  hints->were_edited = were_edited;
  g_array_set_size (hints->undo.steps, hints->undo.n_done = 0);
  fill_array_replace (&hints->first, g_array_ref (hints->page->hints));
  publish (hints, hints->first);
}

void
fill_hints_start_again (FillHints *hints)
{
  restart (hints, FALSE);
}

void
fill_hints_catch_up (FillHints *hints)
{
  if (!fill_hint_lists_agree (hints->page->hints, hints->now))
    restart (hints, fill_hints_are_edited (hints));
}

FillHints *
fill_hints_new (FillPage *page)
{
  FillHints *hints = g_new (FillHints, 1);

  *hints = (FillHints){ page, fill_undo_new (sizeof (Step), clear_step) };
  restart (hints, FALSE);
  return hints;
}

void
fill_hints_free (FillHints *hints)
{
  g_array_unref (hints->undo.steps);
  g_array_unref (hints->first);
  g_array_unref (hints->now);
  g_free (hints);
}
