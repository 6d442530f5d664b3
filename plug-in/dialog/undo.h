/* The steps that a dialog's Undo and Redo go through. A direction is -1 to undo
 * and 1 to redo. */
#pragma once

#include <glib.h>

typedef struct
{
  GArray *steps;
  guint n_done;
} FillUndo;

static inline FillUndo
fill_undo_new (guint step_size, GDestroyNotify clear_step)
{
  GArray *steps = g_array_new (FALSE, FALSE, step_size);

  g_array_set_clear_func (steps, clear_step);
  return (FillUndo){ steps, 0 };
}

/* NULL if there is no step that way. */
static inline gpointer
fill_undo_peek (const FillUndo *undo, gint direction)
{
  guint index = undo->n_done - (direction < 0);

  return index < undo->steps->len
             ? undo->steps->data
                   + (gsize) index * g_array_get_element_size (undo->steps)
             : NULL;
}

/* What was undone can then no longer be redone. */
static inline void
fill_undo_push (FillUndo *undo, gconstpointer step)
{
  g_array_append_vals (g_array_set_size (undo->steps, undo->n_done++), step, 1);
}
