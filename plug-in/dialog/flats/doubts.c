#include "doubts.h"

#include <glib/gi18n-lib.h>

#include "dialog/marks.h"

/* The ring around a region is at least so many screen pixels from it. */
#define MARGIN 10

/* Returns SF_NO_COLOR if all have been visited. */
static guint32
find_next (const FillDoubts *doubts, const FillRuns *ranks, guint32 *n_left)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint32 next = SF_NO_COLOR;

  g_hash_table_add (seen, GUINT_TO_POINTER (SF_NO_COLOR));
  for (guint i = 0; i < doubts->visited->len; i++)
    g_hash_table_add (seen,
                      GUINT_TO_POINTER (fill_runs_at (
                          ranks, g_array_index (doubts->visited, SfPoint, i))));
  FILL_FOREACH_RUN (run, ranks)
    if (g_hash_table_add (seen, GUINT_TO_POINTER (run->color)))
      {
        next = MIN (next, run->color);
        ++*n_left;
      }
  return next;
}

void
fill_doubts_show_next (FillDoubts *doubts)
{
  FillFlatsPreview *preview = doubts->preview;
  FillWindow *window = preview->window;

  if (!fill_flats_preview_settle (preview))
    return;
  if (!doubts->visited)
    doubts->visited = g_array_new (FALSE, FALSE, sizeof (SfPoint));

  const FillRuns *ranks = preview->frame.maps[FILL_MAP_DOUBTS];
  guint32 n_left = 0, rank = find_next (doubts, ranks, &n_left);

  if (rank == SF_NO_COLOR)
    {
      fill_doubts_forget (doubts);
      fill_viewport_fit (window->view);
      fill_window_show_status (window, _ ("There is no further doubt"), FALSE);
      return;
    }

  g_autoptr (FillRuns) region = fill_runs_new ();

  FILL_FOREACH_RUN (run, ranks)
    if (run->color == rank)
      g_array_append_val (region, *run);

  g_autoptr (FillHintList) dots = fill_flats_preview_elect (preview, region);
  SfPoint corner = { preview->extent.x, preview->extent.y },
          first = { g_array_index (region, SfColorRun, 0).x,
                    g_array_index (region, SfColorRun, 0).y };
  g_autofree gchar *text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE,
                   "%u doubt is left. If this colour is wrong, choose "
                   "another and click",
                   "%u doubts are left. If this colour is wrong, choose "
                   "another and click",
                   n_left),
      n_left);

  g_array_append_val (doubts->visited, first);
  doubts->box = fill_runs_take_box (region, &(guint){ 0 }, G_MAXINT);
  doubts->box.x += corner.x;
  doubts->box.y += corner.y;
  fill_viewport_show (window->view, doubts->box);
  fill_canvas_aim (window->dialog,
                   dots->len ? *g_array_index (dots, FillHint, 0).shape.points
                             : sf_point_add (first, corner));
  fill_window_show_status (window, text, FALSE);
}

void
fill_doubts_show_previous (FillDoubts *doubts)
{
  if (doubts->visited)
    g_array_set_size (doubts->visited, MAX (doubts->visited->len, 2) - 2);
  fill_doubts_show_next (doubts);
}

void
fill_doubts_draw (const FillDoubts *doubts, cairo_t *cairo)
{
  if (doubts->box.width)
    fill_mark_draw_box (cairo, doubts->preview->window->view, doubts->box,
                        MARGIN);
}

void
fill_doubts_forget (FillDoubts *doubts)
{
  g_clear_pointer (&doubts->visited, g_array_unref);
  doubts->box = (SfRect){ 0 };
}
