/* Lets the benchmark call the core with NumPy's arrays. */
#include <string.h>

#include "common/threads.h"

/* As contestants.py declares it. */
typedef struct
{
  const guint8 *pixels;
  guint8 *mask; /* gets the region, unless it is NULL */
  gint width, height, sample, channels, x, y, algorithm, close_gaps, match,
      threshold;
  gdouble seconds;
  guint64 area, tests, peak_work, peak_bytes, gave_up;
} Timing;

__attribute__ ((visibility ("default"))) void time_fill (Timing *timing);

__attribute__ ((visibility ("default"))) guint64 read_all (const guint64 *words,
                                                           gsize count);

/* The least that any fill of a whole picture must do. */
guint64
read_all (const guint64 *words, gsize count)
{
  guint64 any = 0;

  for (gsize i = 0; i < count; i++)
    any |= words[i];
  return any;
}

static void
draw_span (gint x, gint y, gint length, gpointer data)
{
  const Timing *timing = data;

  memset (timing->mask + (gsize) y * timing->width + x, 1, length);
}

void
time_fill (Timing *timing)
{
  SfSource source = {
    .sample = timing->sample,
    .channels = timing->channels,
    .pixels = timing->pixels,
    .stride =
        sf_sample_size (timing->sample) * timing->channels * timing->width,
  };
  SfRequest request = {
    .width = timing->width,
    .height = timing->height,
    .picture = &source,
    .seeds = &(SfPoint){ timing->x, timing->y },
    .n_seeds = 1,
    .algorithm = timing->algorithm,
    .match = timing->match,
    .threshold = timing->threshold,
    .close_gaps = timing->close_gaps,
    .threads = spanfill_get_threads (),
  };
  gint64 start = g_get_monotonic_time ();
  g_autoptr (SfFill) fill = sf_fill_run (&request, NULL);

  timing->seconds =
      (gdouble) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;

  const SfStats *stats = sf_fill_get_stats (fill);

  timing->area = sf_fill_get_area (fill);
  timing->tests = stats->tests;
  timing->peak_work = stats->peak_work;
  timing->peak_bytes = stats->peak_bytes;
  timing->gave_up = stats->walk_gave_up;
  if (timing->mask)
    sf_fill_foreach_span (fill, draw_span, timing);
}
