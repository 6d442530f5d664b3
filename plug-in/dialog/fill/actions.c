#include "actions.h"

#include "dialog/colors.h"
#include "fill/last-values.h"

typedef struct
{
  const FillActions *actions;
  gint response;
} Job;

static gboolean
change_image (gpointer data, GError **error)
{
  const Job *job = data;
  const FillActions *actions = job->actions;
  const FillState *state = actions->state;

  if (!fill_scene_refresh (state->scene, error))
    return FALSE;
  if (job->response == FILL_RESPONSE_CONVERT)
    {
      gimp_image_convert_rgb (state->scene->image);
      gimp_displays_flush ();
      return TRUE;
    }
  if (job->response == FILL_RESPONSE_UNDO)
    return fill_history_take_back (actions->history, error);
  if (!state->has_fill)
    return TRUE;
  return job->response == GTK_RESPONSE_OK
             ? fill_apply_for_user (state->scene, state->options,
                                    actions->report, error)
             : fill_history_apply (actions->history, state->options,
                                   actions->report, error);
}

static void
keep_color (FillPalette *palette, const FillOptions *options)
{
  g_autoptr (GArray) rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (!fill_options_uses_source (options)
      || options->source == FILL_SOURCE_PATTERN)
    return;
  g_array_append_vals (
      rgbs, &(guint32){ fill_rgb_from_color (options->settings.color) }, 1);
  fill_palette_show (palette, rgbs);
  fill_palette_keep (palette);
}

gboolean
fill_actions_respond (const FillActions *actions, gint response)
{
  const FillState *state = actions->state;
  gboolean done = fill_window_wait_for (actions->window, change_image,
                                        &(Job){ actions, response });

  gimp_progress_end ();
  if (!done)
    return FALSE;
  if (response == FILL_RESPONSE_UNDO || response == FILL_RESPONSE_REDO)
    fill_steps_go (actions->steps, response == FILL_RESPONSE_UNDO ? -1 : 1);
  else if (response != FILL_RESPONSE_CONVERT)
    fill_last_values_store (state->scene, state->options);
  if (state->has_fill && response != FILL_RESPONSE_CONVERT)
    {
      keep_color (actions->palette, state->options);
      fill_steps_note_applied (actions->steps);
    }
  return TRUE;
}
