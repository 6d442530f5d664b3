/* An octagon is swept out by four lines, and each line by a few passes that
 * compare a pixel with one on either side. Each pass triples the reach. */
#include "sheet.h"

#include "base/cpu.h"

#define MOST_PASSES 32

typedef enum
{
  LIGHTEST,
  DARKEST,
  AVERAGE,
} Choice;

static void
pass (Choice choice, const guint8 *restrict in, gsize size, gsize offset,
      guint8 *restrict out)
{
  if (choice == LIGHTEST)
    for (gsize i = offset; i < size - offset; i++)
      {
        guint8 beside = MAX (in[i - offset], in[i + offset]);

        out[i] = MAX (in[i], beside);
      }
  else if (choice == DARKEST)
    for (gsize i = offset; i < size - offset; i++)
      {
        guint8 beside = MIN (in[i - offset], in[i + offset]);

        out[i] = MIN (in[i], beside);
      }
  else
    for (gsize i = offset; i < size - offset; i++)
      {
        guint8 beside = (in[i - offset] + in[i + offset] + 1) >> 1;

        out[i] = (in[i] + beside + 1) >> 1;
      }
}

SF_DEFINE_FASTEST (pass,
                   (Choice choice, const guint8 *restrict in, gsize size,
                    gsize offset, guint8 *restrict out),
                   (choice, in, size, offset, out));

static void
sweep (const SfSheet *sheet, Choice choice, const guint8 *in, gsize radius,
       guint8 *out)
{
  gsize slant = (3 * radius + 4) / 10, straight = radius - 2 * slant;
  gsize ways[] = { 1, sheet->stride, sheet->stride - 1, sheet->stride + 1 };
  gsize offsets[MOST_PASSES], count = 0;

  /* Slanted lines alone would reach only every other pixel. */
  if (!straight)
    {
      slant--;
      straight += 2;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (ways); i++)
    for (gsize reach = 0, end = i < 2 ? straight : slant; reach < end;)
      {
        gsize step = MIN (2 * reach + 1, end - reach);

        offsets[count++] = step * ways[i];
        reach += step;
      }

  void (*run) (Choice, const guint8 *, gsize, gsize, guint8 *) =
      SF_FASTEST (pass);

  while (count--)
    {
      guint8 *to = count % 2 ? sheet->spare : out;

      run (choice, in, sheet->size, offsets[count], to);
      in = to;
    }
}

void
sf_sheet_lighten (const SfSheet *sheet, const guint8 *in, gint radius,
                  guint8 *out)
{
  sweep (sheet, LIGHTEST, in, radius, out);
}

void
sf_sheet_darken (const SfSheet *sheet, const guint8 *in, gint radius,
                 guint8 *out)
{
  sweep (sheet, DARKEST, in, radius, out);
}

void
sf_sheet_smooth (const SfSheet *sheet, const guint8 *in, gint radius,
                 guint8 *out)
{
  for (gsize step = 1; step <= (gsize) radius; step *= 2, in = out)
    {
      SF_FASTEST (pass) (AVERAGE, in, sheet->size, step, sheet->spare);
      SF_FASTEST (pass)
      (AVERAGE, sheet->spare, sheet->size, step * sheet->stride, out);
    }
}
