#include "steps.h"

#include "dialog/undo.h"
#include "options/text.h"

typedef struct
{
  gchar *options;
  FillItem reference;
  gboolean has_fill, is_drawn;
} Snapshot;

typedef struct
{
  Snapshot before, after;
  const gchar *cause;
  gboolean is_apply;
} Step;

struct FillSteps
{
  FillState *state;
  Snapshot seen; /* when the last step ended */
  FillUndo undo;
};

static Snapshot
take_snapshot (const FillState *state)
{
  return (Snapshot){ fill_options_to_text (state->options),
                     state->scene->reference, state->has_fill,
                     state->is_drawn };
}

static void
look_again (FillSteps *steps)
{
  g_free (steps->seen.options);
  steps->seen = take_snapshot (steps->state);
}

static void
clear_step (gpointer data)
{
  g_free (((Step *) data)->before.options);
  g_free (((Step *) data)->after.options);
}

static Step *
get_step (const FillSteps *steps, gint direction)
{
  return fill_undo_peek (&steps->undo, direction);
}

static void
push (FillSteps *steps, Step step)
{
  fill_undo_push (&steps->undo, &step);
  look_again (steps);
}

void
fill_steps_note (FillSteps *steps, const gchar *cause)
{
  Step step = { steps->seen, take_snapshot (steps->state), cause },
       *last = get_step (steps, -1);

  if (g_str_equal (step.before.options, step.after.options)
      && step.before.reference == step.after.reference
      && step.before.has_fill == step.after.has_fill)
    {
      g_free (step.after.options);
      return;
    }
  if (cause && last && g_strcmp0 (cause, last->cause) == 0)
    {
      step.before = last->before;
      steps->undo.n_done--;
    }
  step.before.options = g_strdup (step.before.options);
  push (steps, step);
}

void
fill_steps_note_applied (FillSteps *steps)
{
  Step step = { .after = take_snapshot (steps->state), .is_apply = TRUE };

  while (fill_steps_can_go (steps, -1) && !fill_steps_is_apply (steps, -1))
    steps->undo.n_done--;
  steps->state->has_fill = steps->state->is_drawn = FALSE;
  push (steps, step);
}

gboolean
fill_steps_can_go (const FillSteps *steps, gint direction)
{
  return get_step (steps, direction) != NULL;
}

gboolean
fill_steps_is_apply (const FillSteps *steps, gint direction)
{
  return fill_steps_can_go (steps, direction)
         && get_step (steps, direction)->is_apply;
}

void
fill_steps_restore (FillSteps *steps, gint direction)
{
  const Step *step = get_step (steps, direction);
  const Snapshot *snapshot = direction < 0 ? &step->before : &step->after;
  FillState *state = steps->state;

  if (!snapshot->options)
    return;
  if (snapshot->reference == FILL_NONE
      || gimp_item_is_valid (snapshot->reference))
    state->scene->reference = snapshot->reference;
  /* Or each option would be seen beside the others' old values. */
  g_object_freeze_notify (G_OBJECT (state->options));
  fill_options_parse (state->options, snapshot->options, NULL);
  g_object_thaw_notify (G_OBJECT (state->options));
  state->has_fill = snapshot->has_fill;
  state->is_drawn = snapshot->is_drawn;
}

void
fill_steps_go (FillSteps *steps, gint direction)
{
  if (fill_steps_is_apply (steps, direction))
    steps->state->has_fill = steps->state->is_drawn = FALSE;
  steps->undo.n_done += direction;
  look_again (steps);
}

FillSteps *
fill_steps_new (FillState *state)
{
  FillSteps *steps = g_new (FillSteps, 1);

  *steps = (FillSteps){ state, take_snapshot (state),
                        fill_undo_new (sizeof (Step), clear_step) };
  return steps;
}

void
fill_steps_free (FillSteps *steps)
{
  g_free (steps->seen.options);
  g_array_unref (steps->undo.steps);
  g_free (steps);
}
