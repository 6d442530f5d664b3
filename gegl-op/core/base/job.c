#include "job.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

struct SfBlock
{
  _Alignas(16) SfBlock *next;
  SfBlock *previous;
  gsize bytes;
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

void
sf_thread_work (gint index, void (*func) (gpointer data), gpointer data)
{
  /* Reading a source can render it, and so run another job on this thread. */
  Worker outer = worker;
  jmp_buf escape;

  worker = (Worker){ .index = index, .escape = &escape };
  if (!setjmp (escape))
    func (data);
  worker = outer;
}

void
sf_job_lock (SfJob *job)
{
  if (job->crew && worker.locks++ == 0)
    pthread_mutex_lock (&job->crew->mutex);
}

void
sf_job_unlock (SfJob *job)
{
  if (job->crew && --worker.locks == 0)
    pthread_mutex_unlock (&job->crew->mutex);
}

void
sf_job_escape (SfJob *job)
{
  if (!job->crew)
    longjmp (job->escape, 1);
  g_atomic_int_set (&job->crew->has_failed, TRUE);
  while (worker.locks)
    sf_job_unlock (job);
  longjmp (*worker.escape, 1);
}

GQuark
sf_error_quark (void)
{
  return g_quark_from_string ("spanfill-error");
}

void
sf_job_fail (SfJob *job, SfError code, const gchar *format, ...)
{
  va_list arguments;

  sf_job_lock (job);
  va_start (arguments, format);
  if (!job->error)
    job->error = g_error_new_valist (SF_ERROR, code, format, arguments);
  va_end (arguments);
  sf_job_escape (job);
}

void
sf_job_check_point (SfJob *job, const gchar *name, SfPoint point,
                    SfRect picture)
{
  gint right = picture.x + picture.width - 1,
       bottom = picture.y + picture.height - 1;

  if (sf_rect_contains (picture, point))
    return;
  if (!name)
    sf_job_fail (job, SF_ERROR_INVALID,
                 _ ("The seed %d,%d is outside the picture: x must be from %d "
                    "to %d, and y from %d to %d"),
                 point.x, point.y, picture.x, right, picture.y, bottom);
  sf_job_fail (job, SF_ERROR_INVALID,
               _ ("%s: the point %d,%d is outside the picture: x must be "
                  "from %d to %d, and y from %d to %d"),
               name, point.x, point.y, picture.x, right, picture.y, bottom);
}

gboolean
sf_job_run (SfJob *job, void (*stages) (gpointer data), gpointer data,
            GError **error)
{
  if (!setjmp (job->escape))
    {
      stages (data);
      return TRUE;
    }
  /* First, because writing a message needs memory too. */
  sf_job_free_all (job);
  if (job->error)
    g_propagate_error (error, job->error);
  else
    g_set_error (error, SF_ERROR, SF_ERROR_NO_MEMORY,
                 _ ("Out of memory: the fill needs at least %.0f MiB"),
                 job->wanted_bytes / (1 << 20));
  return FALSE;
}

void
sf_job_report (SfJob *job, gdouble fraction)
{
  if (job->crew)
    return;
  job->fraction = MAX (job->fraction, fraction);
  if (job->progress && !job->progress (job->fraction, job->progress_data))
    sf_job_fail (job, SF_ERROR_CANCELLED, _ ("The fill was cancelled"));
}

static void
link_block (SfJob *job, SfBlock *block)
{
  sf_job_lock (job);
  block->previous = NULL;
  block->next = job->blocks;
  if (job->blocks)
    job->blocks->previous = block;
  job->blocks = block;
  job->bytes += block->bytes;
  job->peak_bytes = MAX (job->peak_bytes, job->bytes);
  sf_job_unlock (job);
}

static void
unlink_block (SfJob *job, SfBlock *block)
{
  sf_job_lock (job);
  if (block->previous)
    block->previous->next = block->next;
  else
    job->blocks = block->next;
  if (block->next)
    block->next->previous = block->previous;
  job->bytes -= block->bytes;
  sf_job_unlock (job);
}

G_GNUC_NORETURN static void
fail_for_memory (SfJob *job, guint64 count, gsize size)
{
  sf_job_lock (job);
  job->wanted_bytes = (gdouble) job->bytes + (gdouble) count * (gdouble) size;
  sf_job_escape (job);
}

static gsize
block_bytes (SfJob *job, guint64 count, gsize size)
{
  if (count > (G_MAXSSIZE - sizeof (SfBlock)) / size)
    fail_for_memory (job, count, size);
  return sizeof (SfBlock) + count * size;
}

gpointer
sf_alloc (SfJob *job, guint64 count, gsize size)
{
  gsize bytes = block_bytes (job, count, size);
  SfBlock *block = g_try_malloc0 (bytes);

  if (!block)
    fail_for_memory (job, count, size);
  block->bytes = bytes;
  link_block (job, block);
  return block + 1;
}

static void
ask_for_huge_pages (SfBlock *block)
{
#ifdef MADV_HUGEPAGE
  /* Whole pages, or the system could no longer move the block as one. */
  gsize offset = (guintptr) block % (gsize) getpagesize ();

  if (block->bytes >= 4 * SF_HUGE_PAGE)
    madvise ((guint8 *) block - offset, offset + block->bytes, MADV_HUGEPAGE);
#endif
}

gpointer
sf_alloc_unset (SfJob *job, guint64 count, gsize size)
{
#ifdef MADV_HUGEPAGE
  gsize bytes = block_bytes (job, count, size);
  gpointer memory;

  if (bytes >= SF_HUGE_PAGE
      && posix_memalign (&memory, SF_HUGE_PAGE, bytes) == 0)
    {
      SfBlock *block = memory;

      madvise (block, bytes, MADV_HUGEPAGE);
      block->bytes = bytes;
      link_block (job, block);
      return block + 1;
    }
#endif
  return sf_realloc (job, NULL, count, size);
}

gpointer
sf_alloc_dense (SfJob *job, guint64 count, gsize size)
{
  return memset (sf_alloc_unset (job, count, size), 0, count * size);
}

gpointer
sf_realloc (SfJob *job, gpointer memory, guint64 count, gsize size)
{
  gsize bytes = block_bytes (job, count, size);
  SfBlock *old = memory ? (SfBlock *) memory - 1 : NULL;

  if (old)
    unlink_block (job, old);

  SfBlock *block = g_try_realloc (old, bytes);

  if (!block)
    {
      g_free (old);
      fail_for_memory (job, count, size);
    }
  block->bytes = bytes;
  ask_for_huge_pages (block);
  link_block (job, block);
  return block + 1;
}

void
sf_free (SfJob *job, gpointer memory)
{
  if (!memory)
    return;

  SfBlock *block = (SfBlock *) memory - 1;

  unlink_block (job, block);
  g_free (block);
}

void
sf_job_free_all (SfJob *job)
{
  for (SfBlock *block = g_steal_pointer (&job->blocks), *next; block;
       block = next)
    {
      next = block->next;
      g_free (block);
    }
  job->bytes = 0;
}
