#include "actions.h"

#include <glib/gi18n-lib.h>

#include "dialog/habits.h"
#include "flats/layers.h"
#include "shot.h"

typedef struct
{
  FillFlatsActions *actions;
  FillItem lines, flats;
} Job;

static gboolean
apply (gpointer data, GError **error)
{
  FillFlatsActions *actions = data;
  FillPage *page = actions->page;
  g_autoptr (GArray) changes = fill_hints_list_changes (actions->hints);

  if (!fill_page_refresh (page, error))
    return FALSE;
  /* A run that changes nothing makes no step, even in a group. */
  gimp_image_undo_group_start (page->scene.image);

  gboolean done =
      fill_shot_change_colors (page, actions->frames, changes, error)
      && fill_page_apply (page, TRUE, &actions->n_regions, error);

  gimp_image_undo_group_end (page->scene.image);
  gimp_displays_flush ();
  return done;
}

gboolean
fill_flats_actions_apply (FillFlatsActions *actions)
{
  FillPage *page = actions->page;
  FillWorker *worker = &actions->preview->worker;
  gboolean was_behind = worker->thread || worker->is_outdated;

  g_clear_pointer (&page->names, g_hash_table_unref);
  page->names = fill_palette_get_names (actions->palette);
  /* The run replaces the page's hints. */
  fill_worker_stop (worker);

  gboolean done = fill_window_wait_for (actions->window, apply, actions);

  gimp_progress_end ();
  if (!done)
    {
      if (was_behind)
        fill_flats_preview_update (actions->preview);
      fill_hints_catch_up (actions->hints);
      return FALSE;
    }
  fill_palette_keep (actions->palette);
  fill_habit_store_switch (FILL_PER_COLOR_HABIT,
                           page->options->target == FILL_FLATS_LAYER_PER_COLOR);
  return actions->has_applied = TRUE;
}

static gboolean
turn (gpointer data, GError **error)
{
  const Job *job = data;
  FillPage *page = job->actions->page;

  /* A dialog may be open while its frames are deleted. */
  if (!fill_scene_init (&(FillScene){ 0 }, page->scene.image, job->lines,
                        FILL_NONE, error)
      || !fill_page_turn (page, job->lines, error))
    return FALSE;
  /* That it has flats is no news here, and the line would move the picture. */
  g_clear_pointer (&page->notice, g_free);
  return TRUE;
}

static gboolean
turn_to (FillFlatsActions *actions, FillItem lines)
{
  fill_flats_preview_clear (actions->preview);

  gboolean done =
      fill_window_wait_for (actions->window, turn, &(Job){ actions, lines });

  fill_hints_start_again (actions->hints);
  return done;
}

gboolean
fill_flats_actions_turn (FillFlatsActions *actions, FillItem lines)
{
  const FillPage *page = actions->page;
  /* Made-up colours are not worth keeping for a frame that is only passed. */
  gboolean is_blank = page->flats == FILL_NONE && !page->hints->len;

  return (is_blank || fill_flats_actions_apply (actions))
         && turn_to (actions, lines);
}

static gboolean
color_frame (gpointer data, GError **error)
{
  Job *job = data;
  gboolean done = fill_shot_color_frame (job->actions->page, job->lines,
                                         &job->flats, error);

  gimp_progress_end ();
  gimp_displays_flush ();
  return done;
}

static void
note_cancel (gboolean *is_cancelled)
{
  *is_cancelled = TRUE;
}

static GtkWidget *
show_progress (FillWindow *window, GtkWidget *bar, gboolean *is_cancelled)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      _ ("Colouring the Frames"), GTK_WINDOW (window->dialog), GTK_DIALOG_MODAL,
      _ ("_Cancel"), GTK_RESPONSE_CANCEL, NULL);

  gtk_container_set_border_width (GTK_CONTAINER (dialog), 12);
  gtk_widget_set_size_request (bar, 300, -1);
  gtk_box_pack_start (
      GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), bar, TRUE,
      TRUE, 6);
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (note_cancel),
                            is_cancelled);
  g_signal_connect (dialog, "delete-event", G_CALLBACK (gtk_true), NULL);
  gtk_widget_show_all (dialog);
  return dialog;
}

/* Cancel takes effect between two frames, and keeps those that are done. */
static gboolean
color_each (FillFlatsActions *actions)
{
  FillItem first = actions->page->scene.drawable;
  Job job = { actions, .flats = actions->page->flats };
  gboolean is_cancelled = FALSE, done = TRUE;
  GtkWidget *bar = gtk_progress_bar_new (),
            *progress = show_progress (actions->window, bar, &is_cancelled);
  gint count = 0;

  while (fill_shot_go (actions->frames, first, count + 1) != FILL_NONE)
    count++;
  for (gint i = 0; i < count && done && !is_cancelled; i++)
    {
      job.lines = fill_shot_go (actions->frames, first, i + 1);
      gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (bar),
                                     (gdouble) i / count);
      done = fill_window_wait_for (actions->window, color_frame, &job);
      while (gtk_events_pending ())
        gtk_main_iteration ();
    }
  gtk_widget_destroy (progress);
  return done;
}

gboolean
fill_flats_actions_color_following (FillFlatsActions *actions)
{
  FillImage image = actions->page->scene.image;

  gimp_image_undo_group_start (image);

  gboolean is_applied = fill_flats_actions_apply (actions);

  if (is_applied)
    fill_flats_preview_clear (actions->preview);

  gboolean done = is_applied && color_each (actions);

  gimp_image_undo_group_end (image);
  if (is_applied)
    {
      fill_page_turn (actions->page, actions->page->scene.drawable, NULL);
      fill_hints_start_again (actions->hints);
    }
  return done;
}
