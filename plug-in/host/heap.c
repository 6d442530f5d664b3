#include "heap.h"

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

#include "base/job.h"

/* Address space only, until it is used. It holds babl's trial, of which
 * converter.h tells, or the tiles of a large fill. */
#define HUGE_BYTES ((gsize) 512 << 20)

void
fill_heap_prepare (void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  /* One heap for all threads and sizes, which does not shrink below that. */
  mallopt (M_ARENA_MAX, 1);
  mallopt (M_MMAP_MAX, 0);
  mallopt (M_TRIM_THRESHOLD, 2 * HUGE_BYTES);

  guint8 *volatile heap = malloc (HUGE_BYTES);

  if (heap)
    madvise (heap + (-(guintptr) heap & (SF_HUGE_PAGE - 1)),
             HUGE_BYTES - SF_HUGE_PAGE, MADV_HUGEPAGE);
  free (heap);
#endif
}
