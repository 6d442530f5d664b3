/* The memory, progress and failure of one fill.
 *
 * The job owns every allocation. When memory runs out or the caller cancels,
 * it jumps back to sf_job_run(), which frees them all. So no code in
 * between checks for failure, and none may hold a resource of any other kind.
 */
#pragma once

/* Not GLib's mutex, which ThreadSanitizer cannot see. */
#include <pthread.h>
#include <setjmp.h>

#include "geometry.h"

#define SF_CACHE_LINE 64
/* For a function that only prefetches. GCC drops a call to it as useless. */
#define SF_PREFETCHER static inline __attribute__ ((always_inline))
#define SF_HUGE_PAGE ((gsize) 2 << 20)
/* With its header, which takes 32 bytes, this fills a huge page. */
#define SF_HUGE_BLOCK (SF_HUGE_PAGE - 32)

typedef struct SfBlock SfBlock;

/* What the threads have in common while they share a job's work. */
typedef struct
{
  pthread_mutex_t mutex;
  gint has_failed;
} SfCrew;

typedef struct
{
  jmp_buf escape;
  GError *error;
  gdouble wanted_bytes; /* if it failed for memory */
  SfBlock *blocks;
  guint64 bytes, peak_bytes;
  SfProgressFunc progress;
  gpointer progress_data;
  gdouble fraction;
  guint ticks;
  SfThreads threads;
  SfCrew *crew; /* while several threads work */
} SfJob;

G_GNUC_NORETURN void sf_job_fail (SfJob *job, SfError code, const gchar *format,
                                  ...) G_GNUC_PRINTF (3, 4);
/* The error names the property that gave the point, or for NULL a seed. */
void sf_job_check_point (SfJob *job, const gchar *name, SfPoint point,
                         SfRect picture);

/* Returns FALSE if `stages` failed. */
gboolean sf_job_run (SfJob *job, void (*stages) (gpointer data), gpointer data,
                     GError **error);
void sf_job_free_all (SfJob *job);

/* Progress never goes back, so 0 only gives the caller a chance to cancel. */
void sf_job_report (SfJob *job, gdouble fraction);

/* For inner loops: reports now and then. */
static inline void
sf_job_tick (SfJob *job)
{
  if (G_UNLIKELY (!job->crew && (++job->ticks & 0xffff) == 0))
    sf_job_report (job, 0);
}

/* Runs one thread's turn of shared work. A failure comes back to here. */
void sf_thread_work (gint index, void (*func) (gpointer data), gpointer data);

/* Below SF_MAX_THREADS, and 0 outside shared work. */
gint sf_thread_index (void);

/* Until its turn ends, this thread is to write no other tiles. Without that,
 * it owns them all. */
void sf_thread_confine (SfRect tiles);
gboolean sf_thread_owns (SfPoint tile);

/* These nest, and do nothing outside shared work. */
void sf_job_lock (SfJob *job);
void sf_job_unlock (SfJob *job);

/* Leaves a job that has failed, and releases its lock. */
G_GNUC_NORETURN void sf_job_escape (SfJob *job);

/* Zeroed. Pages of a large block cost nothing until they are touched. */
gpointer sf_alloc (SfJob *job, guint64 count, gsize size);
/* For a block that will be used throughout. From SF_HUGE_BLOCK bytes on it asks
 * for huge pages: faulting in small ones can take half of a large fill's time.
 */
gpointer sf_alloc_dense (SfJob *job, guint64 count, gsize size);
/* The same, but not zeroed. */
gpointer sf_alloc_unset (SfJob *job, guint64 count, gsize size);
/* Not zeroed. `memory` may be NULL. */
gpointer sf_realloc (SfJob *job, gpointer memory, guint64 count, gsize size);
void sf_free (SfJob *job, gpointer memory);

/* The first address from `memory` on that begins a cache line. */
static inline guint8 *
sf_align_to_cache_line (guint8 *memory)
{
  return memory + -(guintptr) memory % SF_CACHE_LINE;
}

#define SF_NEW(job, Type, count) ((Type *) sf_alloc (job, count, sizeof (Type)))
