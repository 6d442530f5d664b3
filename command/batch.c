#include "batch.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "common/threads.h"
#include "errors.h"
#include "task.h"

#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 2)
#define CLEAR_LINE "\r\033[K"

typedef struct
{
  CmdTask *tasks;
  guint count;
  GAsyncQueue *finished;
  gboolean *is_finished;
  gint64 next_progress;
  gboolean shows_progress;
} Batch;

static void
work (gpointer task, gpointer finished)
{
  cmd_task_run (task);
  g_async_queue_push (finished, task);
}

static void
show_progress (Batch *batch, guint index)
{
  if (g_get_monotonic_time () < batch->next_progress || !isatty (STDERR_FILENO))
    return;
  batch->next_progress = g_get_monotonic_time () + PROGRESS_INTERVAL;
  batch->shows_progress = TRUE;
  (void) fprintf (stderr, CLEAR_LINE "spanfill: %u/%u, %.0f%%", index + 1,
                  batch->count,
                  100 * (index + cmd_task_get_progress (&batch->tasks[index]))
                      / batch->count);
}

static void
hide_progress (Batch *batch)
{
  if (batch->shows_progress)
    (void) fputs (CLEAR_LINE, stderr);
  batch->shows_progress = FALSE;
}

static void
wait_for (Batch *batch, guint index)
{
  while (!batch->is_finished[index])
    {
      CmdTask *task =
          g_async_queue_timeout_pop (batch->finished, PROGRESS_INTERVAL);

      if (task)
        batch->is_finished[task - batch->tasks] = TRUE;
      show_progress (batch, index);
    }
}

/* A spreadsheet takes some names for formulas or numbers. With ./ before them
 * they are text, and still name the file. */
static gchar *
quote_name (const gchar *name)
{
  gboolean looks_computed = (strchr ("=+-@\t\r", *name) && name[1])
                            || !name[strspn (name, "0123456789.,")];
  const gchar *quote = strpbrk (name, "\",;\r\n") ? "\"" : "";
  g_auto (GStrv) parts = g_strsplit (name, "\"", -1);
  g_autofree gchar *doubled = g_strjoinv ("\"\"", parts);

  return g_strconcat (quote, looks_computed ? "./" : "", doubled, quote, NULL);
}

static void
tell_outcome (Batch *batch, const CmdTask *task)
{
  if (task->error || task->notes->len || task->call->reports)
    hide_progress (batch);
  if (task->error)
    {
      cmd_tell (task->input, task->error->message);
      return;
    }

  g_autofree gchar *name = quote_name (task->input);

  for (guint i = 0; i < task->notes->len; i++)
    cmd_tell (task->input, task->notes->pdata[i]);
  for (guint i = 0; i < task->rows->len && task->call->reports; i++)
    printf ("%s,%u,%s\n", name, i + 1, (const gchar *) task->rows->pdata[i]);
}

gboolean
cmd_batch_run (CmdCall *call, const GPtrArray *places)
{
  g_autofree CmdTask *tasks = g_new0 (CmdTask, places->len);
  g_autofree gboolean *is_finished = g_new0 (gboolean, places->len);
  g_autoptr (GAsyncQueue) finished = g_async_queue_new ();
  Batch batch = { tasks,
                  places->len,
                  finished,
                  is_finished,
                  g_get_monotonic_time () + PROGRESS_INTERVAL,
                  FALSE };
  GThreadPool *pool = g_thread_pool_new (
      work, finished, call->is_series ? 1 : spanfill_get_threads ().count,
      FALSE, NULL);
  gboolean all_done = TRUE;

  if (call->reports)
    printf ("file,frame,%s\n", call->verb->columns);
  for (guint i = 0; i < batch.count; i++)
    {
      tasks[i] = (CmdTask){ .call = call,
                            .input = call->files->pdata[i],
                            .output = places->pdata[i],
                            .pads = call->pads };
      g_thread_pool_push (pool, &tasks[i], NULL);
    }
  for (guint i = 0; i < batch.count; i++)
    {
      wait_for (&batch, i);
      tell_outcome (&batch, &tasks[i]);
      all_done &= !tasks[i].error;
      cmd_task_clear (&tasks[i]);
    }
  hide_progress (&batch);
  g_thread_pool_free (pool, FALSE, TRUE);
  if (!call->reports || (fflush (stdout) == 0 && !ferror (stdout)))
    return all_done;
  cmd_tell ("--report", g_strerror (errno));
  return FALSE;
}
