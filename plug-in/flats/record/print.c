/* A print is the sum, over all pixels, of a hash of the value times a weight
 * for the column and one for the row. With running sums of the columns'
 * weights, a run costs as little as a pixel. */
#include "print.h"

#include <math.h>

#include "runs.h"

static guint64
scramble (guint64 number)
{
  number = (number + 1) * 0x9e3779b97f4a7c15;
  number = (number ^ number >> 31) * 0xd6e8feb86659fd93;
  return number ^ number >> 32;
}

static guint64
weigh (gint position, guint64 axis)
{
  return scramble (axis << 32 | position) | 1;
}

/* Of all precisions, 8 bits in linear light keep the least of dark colours. */
static void
tabulate_linear (guint8 *linear)
{
  for (gint i = 0; i < 256; i++)
    linear[i] =
        (guint8) lround (255
                         * (i <= 10 ? i / 255.0 / 12.92
                                    : pow ((i / 255.0 + 0.055) / 1.055, 2.4)));
}

guint64
fill_print_take (GeglBuffer *buffer, const GeglRectangle *rect)
{
  guint64 *before = g_malloc0_n (rect->width + 1, sizeof *before);
  guint64 print = 0;
  guint8 linear[256];

  tabulate_linear (linear);
  for (gint x = 0; x < rect->width; x++)
    before[x + 1] = before[x] + weigh (x, 1);
  for (gint y = 0; y < rect->height; y += SF_TILE)
    {
      g_autoptr (FillRuns) runs = fill_runs_read (
          buffer, (SfPoint){ rect->x, rect->y },
          (SfRect){ 0, y, rect->width, MIN (SF_TILE, rect->height - y) });

      FILL_FOREACH_RUN (run, runs)
        {
          guint64 hash = scramble ((guint32) linear[run->color >> 24] << 24
                                   | linear[run->color >> 16 & 255] << 16
                                   | linear[run->color >> 8 & 255] << 8
                                   | (run->color & 255));

          print +=
              hash * weigh (run->y, 2) * (before[run->end] - before[run->x]);
        }
    }
  g_free (before);
  return print;
}
