/* Runs one task at a time on another thread, always from the newest settings.
 */
#pragma once

#include <glib.h>

/* Set the first four. Each function gets `data`. */
typedef struct
{
  void (*prepare) (gpointer data); /* on the main thread, to talk to GIMP */
  void (*work) (gpointer data);
  void (*finish) (gpointer data); /* on the main thread, after every `work` */
  gpointer data;

  /* For `work` to read atomically, and to give up by. */
  gint is_outdated, is_stopped;

  GThread *thread;
} FillWorker;

/* Starts a task soon, after the one that is under way. */
void fill_worker_update (FillWorker *worker);

/* Waits until the newest task is finished. */
void fill_worker_settle (FillWorker *worker);

/* Waits for the task that is under way, and starts no other. */
void fill_worker_stop (FillWorker *worker);
