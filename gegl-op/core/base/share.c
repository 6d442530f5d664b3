#include "share.h"

#define BAND_TILES 128

typedef struct
{
  SfPartFunc func;
  gpointer data;
  gsize count, next;
  gint64 deadline;
  SfCrew crew;
} Share;

gint
sf_job_count_threads (const SfJob *job)
{
  return CLAMP (job->threads.count, 1, SF_MAX_THREADS);
}

static void
take_parts (gpointer data)
{
  Share *share = data;

  do
    {
      gsize part = g_atomic_pointer_add (&share->next, 1);

      if (part >= share->count)
        return;
      share->func (part, share->data);
    }
  while (!g_atomic_int_get (&share->crew.has_failed)
         && g_get_monotonic_time () < share->deadline);
}

static void
take_turn (gint thread, gint n_threads, gpointer share)
{
  sf_thread_work (thread, take_parts, share);
}

void
sf_job_share (SfJob *job, gsize count, SfPartFunc func, gpointer data)
{
  Share share = { func, data, count, .crew.mutex = PTHREAD_MUTEX_INITIALIZER };

  while (share.next < count)
    {
      gint threads =
          (gint) MIN ((gsize) sf_job_count_threads (job), count - share.next);

      if (threads == 1 || job->crew)
        func (share.next++, data);
      else
        {
          share.deadline = g_get_monotonic_time () + SF_TURN;
          job->crew = &share.crew;
          job->threads.run (threads, take_turn, &share);
          job->crew = NULL;
        }
      if (share.crew.has_failed)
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
