#include "worker.h"

static void
join (FillWorker *worker)
{
  g_thread_join (g_steal_pointer (&worker->thread));
  worker->finish (worker->data);
}

static gboolean start (gpointer data);

static gboolean
on_done (gpointer data)
{
  FillWorker *worker = data;

  join (worker);
  return worker->is_outdated ? start (worker) : G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  FillWorker *worker = data;

  worker->work (worker->data);
  g_idle_add (on_done, worker);
  return NULL;
}

static gboolean
start (gpointer data)
{
  FillWorker *worker = data;

  worker->prepare (worker->data);
  worker->is_outdated = FALSE;
  worker->thread = g_thread_new ("preview", work, worker);
  return G_SOURCE_REMOVE;
}

void
fill_worker_update (FillWorker *worker)
{
  if (!worker->thread && !worker->is_outdated)
    g_idle_add (start, worker);
  g_atomic_int_set (&worker->is_outdated, TRUE);
}

void
fill_worker_settle (FillWorker *worker)
{
  while (worker->thread || worker->is_outdated)
    {
      if (worker->thread)
        join (worker);
      else
        start (worker);
    }
  while (g_idle_remove_by_data (worker))
    ;
}

void
fill_worker_stop (FillWorker *worker)
{
  g_atomic_int_set (&worker->is_stopped, TRUE);
  g_atomic_int_set (&worker->is_outdated, TRUE);
  if (worker->thread)
    join (worker);
  g_idle_remove_by_data (worker);
  worker->is_stopped = worker->is_outdated = FALSE;
}
