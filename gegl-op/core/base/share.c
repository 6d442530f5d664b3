#include "share.h"

/* Not GLib's mutex, which ThreadSanitizer cannot see. */
#include <pthread.h>

#define BAND_TILES 128

struct SfShare
{
  SfPartFunc func;
  gpointer data;
  gsize count, next;
  gint64 deadline;
  gint has_failed;
  pthread_mutex_t mutex;
};

typedef struct
{
  gint index, locks;
  jmp_buf *escape;
  SfRect tiles;
} Worker;

static _Thread_local Worker worker;

gint
sf_thread_index (void)
{
  return worker.index;
}

void
sf_thread_confine (SfRect tiles)
{
  if (worker.escape)
    worker.tiles = tiles;
}

gboolean
sf_thread_owns (SfPoint tile)
{
  return !worker.tiles.width || sf_rect_contains (worker.tiles, tile);
}

gint
sf_job_count_threads (const SfJob *job)
{
  return CLAMP (job->threads.count, 1, SF_MAX_THREADS);
}

void
sf_job_lock (SfJob *job)
{
  if (job->share && worker.locks++ == 0)
    pthread_mutex_lock (&job->share->mutex);
}

void
sf_job_unlock (SfJob *job)
{
  if (job->share && --worker.locks == 0)
    pthread_mutex_unlock (&job->share->mutex);
}

void
sf_job_escape (SfJob *job)
{
  if (!job->share)
    longjmp (job->escape, 1);
  g_atomic_int_set (&job->share->has_failed, TRUE);
  while (worker.locks)
    sf_job_unlock (job);
  longjmp (*worker.escape, 1);
}

static void
take_parts (SfShare *share)
{
  do
    {
      gsize part = g_atomic_pointer_add (&share->next, 1);

      if (part >= share->count)
        return;
      share->func (part, share->data);
    }
  while (!g_atomic_int_get (&share->has_failed)
         && g_get_monotonic_time () < share->deadline);
}

static void
take_turn (gint thread, gint n_threads, gpointer share)
{
  /* Reading a source can render it, and so run another job on this thread. */
  Worker outer = worker;
  jmp_buf escape;

  worker = (Worker){ .index = thread, .escape = &escape };
  if (!setjmp (escape))
    take_parts (share);
  worker = outer;
}

void
sf_job_share (SfJob *job, gsize count, SfPartFunc func, gpointer data)
{
  SfShare share = { func, data, count, .mutex = PTHREAD_MUTEX_INITIALIZER };

  while (share.next < count)
    {
      gint threads =
          (gint) MIN ((gsize) sf_job_count_threads (job), count - share.next);

      if (threads == 1 || job->share)
        func (share.next++, data);
      else
        {
          share.deadline = g_get_monotonic_time () + SF_TURN;
          job->share = &share;
          job->threads.run (threads, take_turn, &share);
          job->share = NULL;
        }
      if (share.has_failed)
        sf_job_escape (job);
      sf_job_report (job, 0);
    }
}

typedef struct
{
  SfRect tiles;
  gint rows; /* of each band */
  void (*func) (SfRect band, gpointer data);
  gpointer data;
} Bands;

static void
take_band (gsize part, gpointer data)
{
  const Bands *bands = data;
  SfRect band = bands->tiles;

  band.y += (gint) part * bands->rows;
  band.height = bands->rows;
  bands->func (sf_rect_intersect (band, bands->tiles), bands->data);
}

void
sf_job_share_tiles (SfJob *job, SfRect tiles, gint unit,
                    void (*func) (SfRect band, gpointer data), gpointer data)
{
  gint rows = (BAND_TILES / (tiles.width + 1) / unit + 1) * unit;

  sf_job_share (job, (tiles.height + rows - 1) / rows, take_band,
                &(Bands){ tiles, rows, func, data });
}

typedef struct
{
  gsize count;
  void (*func) (gsize first, gsize end, gpointer data);
  gpointer data;
} Items;

static void
take_stretch (gsize part, gpointer data)
{
  const Items *items = data;

  items->func (part * SF_STRETCH, MIN ((part + 1) * SF_STRETCH, items->count),
               items->data);
}

void
sf_job_share_items (SfJob *job, gsize count,
                    void (*func) (gsize first, gsize end, gpointer data),
                    gpointer data)
{
  if (count <= SF_STRETCH)
    func (0, count, data);
  else
    sf_job_share (job, (count + SF_STRETCH - 1) / SF_STRETCH, take_stretch,
                  &(Items){ count, func, data });
}
