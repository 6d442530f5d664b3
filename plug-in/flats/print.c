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

typedef struct
{
  guint64 exact, any_way_up;
} Weight;

static Weight
weigh (gint position, gint size, guint64 axis)
{
  return (Weight){ scramble (axis << 32 | position) | 1,
                   scramble (MIN (position, size - 1 - position)) | 1 };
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

FillPrint
fill_print_take (GeglBuffer *buffer, const GeglRectangle *rect)
{
  Weight *before = g_malloc0_n (rect->width + 1, sizeof *before);
  FillPrint print = { .corner = { rect->width, rect->height } };
  g_autoptr (FillRuns) runs = fill_runs_new ();
  SpanfillPacker packer;
  guint8 linear[256];

  tabulate_linear (linear);
  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  for (gint x = 0; x < rect->width; x++)
    {
      Weight weight = weigh (x, rect->width, 1);

      before[x + 1] = (Weight){ before[x].exact + weight.exact,
                                before[x].any_way_up + weight.any_way_up };
    }
  for (gint y = 0; y < rect->height; y += SF_TILE)
    {
      spanfill_read_runs (
          buffer, &packer, (SfPoint){ rect->x, rect->y },
          (SfRect){ 0, y, rect->width, MIN (SF_TILE, rect->height - y) },
          g_array_set_size (runs, 0));
      FILL_FOREACH_RUN (run, runs)
        {
          Weight row = weigh (run->y, rect->height, 2);
          guint64 hash = scramble ((guint32) linear[run->color >> 24] << 24
                                   | linear[run->color >> 16 & 255] << 16
                                   | linear[run->color >> 8 & 255] << 8
                                   | (run->color & 255));

          print.exact += hash * row.exact
                         * (before[run->end].exact - before[run->x].exact);
          print.any_way_up +=
              hash * row.any_way_up
              * (before[run->end].any_way_up - before[run->x].any_way_up);
          if (run->color)
            print.corner = (SfPoint){ MIN (print.corner.x, run->x),
                                      MIN (print.corner.y, run->y) };
        }
    }
  g_free (before);
  return print;
}
