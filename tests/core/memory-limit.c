#include "memory-limit.h"

#ifdef G_OS_WIN32

/* Wine enforces no limit, so the linker sends the core's requests here. */
gpointer __real_g_try_malloc0 (gsize bytes);
gpointer __real_g_try_realloc (gpointer memory, gsize bytes);
gpointer __wrap_g_try_malloc0 (gsize bytes);
gpointer __wrap_g_try_realloc (gpointer memory, gsize bytes);

static _Atomic gssize left = G_MAXSSIZE;

static gboolean
take (gsize bytes)
{
  return (left -= (gssize) MIN (bytes, G_MAXUINT32)) >= 0;
}

gpointer
__wrap_g_try_malloc0 (gsize bytes)
{
  return take (bytes) ? __real_g_try_malloc0 (bytes) : NULL;
}

gpointer
__wrap_g_try_realloc (gpointer memory, gsize bytes)
{
  return take (bytes) ? __real_g_try_realloc (memory, bytes) : NULL;
}

void
limit_memory (gsize bytes)
{
  left = (gssize) bytes;
}

#else

#include <sys/resource.h>

void
limit_memory (gsize bytes)
{
  g_assert_cmpint (setrlimit (RLIMIT_AS, &(struct rlimit){ bytes, bytes }), ==,
                   0);
}

#endif
