/* Walks along some rows and columns, and measures each line that they cross. */
#include "lines.h"

#include <math.h>

#include "view.h"

#define LEAST_VALLEY 24
/* Without screentone, more than so many lines are crossed for each dot. */
#define LINES_TO_A_DOT 40
/* The width is counted in these steps of a pixel. */
#define PEN_STEPS 4
/* A page with many dots is looked at again, up to so many times smaller. A
 * stroke must still be so many pixels wide there, and so many times as wide as
 * the specks that it is made of. */
#define FURTHEST 8
#define SHARP_PEN 3
#define STROKE_IN_SPECKS 2

/* Histograms of the lines that were crossed. */
typedef struct
{
  guint64 count, n_dots, widths[256], strengths[256];
} Counts;

typedef struct
{
  const guint8 *tones;
  gint width, height, walks;
  gint depth; /* of the shallowest line */
  Counts counts;
} Walker;

typedef void WalkFunc (Walker *walker, SfPoint start, SfPoint way, gint length);

static gint
tone_at (const Walker *walker, SfPoint at)
{
  return walker->tones[(gsize) at.y * walker->width + at.x];
}

/* How many pixels from `at` on are no lighter than `limit`, or too many. */
static gint
count_dark (const Walker *walker, SfPoint at, SfPoint way, gint limit)
{
  SfRect bounds = { 0, 0, walker->width, walker->height };
  gint count = 0;

  for (; count < 2 * SF_WIDEST_LINE; count++, at = sf_point_add (at, way))
    if (!sf_rect_contains (bounds, at) || tone_at (walker, at) > limit)
      break;
  return count;
}

/* A line is much longer than it is wide, unlike a dot or a black area. */
static void
measure_line (Walker *walker, SfPoint at, SfPoint way, gint paper, gint limit)
{
  gint ink = tone_at (walker, at);
  gfloat width = INFINITY, length = 0;

  at = sf_point_go (
      at, way,
      (count_dark (walker, at, way, limit)
       - count_dark (walker, at, (SfPoint){ -way.x, -way.y }, limit))
          / 2);
  for (gint i = 0; i < 8; i += 2)
    {
      gint count = count_dark (walker, at, sf_neighbours[i], limit)
                   + count_dark (walker, at, sf_neighbours[i + 1], limit) - 1;
      gfloat run = (gfloat) count * (i < 4 ? 1 : (gfloat) G_SQRT2);

      width = MIN (width, run);
      length = MAX (length, run);
    }
  walker->counts.n_dots += length < 2 * width;
  if (width > SF_WIDEST_LINE || length < 2 * width)
    return;
  walker->counts.count++;
  walker->counts.widths[lroundf (PEN_STEPS * width)]++;
  walker->counts.strengths[255 * (paper - ink) / paper]++;
}

/* A valley is measured once the peak behind it is known. */
static void
walk_over_valleys (Walker *walker, SfPoint start, SfPoint way, gint length)
{
  gint before = -1, peak = -1, lowest = 0, low = 0;
  gboolean is_rising = TRUE;

  for (gint i = 0; i <= length; i++)
    {
      gint tone =
          i < length ? tone_at (walker, sf_point_go (start, way, i)) : -256;

      if (is_rising && tone < peak - walker->depth)
        {
          if (before >= 0)
            measure_line (walker, sf_point_go (start, way, lowest), way,
                          MIN (before, peak), (MIN (before, peak) + low) / 2);
          before = peak;
          is_rising = FALSE;
          low = 256;
        }
      if (is_rising)
        peak = MAX (peak, tone);
      else if (tone < low)
        {
          low = tone;
          lowest = i;
        }
      else if (tone > low + walker->depth)
        {
          peak = tone;
          is_rising = TRUE;
        }
    }
}

/* A stroke is all that is clearly darker than the paper before it. */
static void
walk_over_strokes (Walker *walker, SfPoint start, SfPoint way, gint length)
{
  for (gint i = 0, paper = 0; i < length; i++)
    {
      SfPoint at = sf_point_go (start, way, i);
      gint limit = paper - walker->depth;

      paper = MAX (paper, tone_at (walker, at));
      if (tone_at (walker, at) > limit)
        continue;
      measure_line (walker, at, way, paper, limit);
      i += count_dark (walker, at, way, limit);
      paper = 0;
    }
}

/* The mean of the widths from the median up, each counted up to a limit. So
 * hatching counts for less than outlines, and black stripes for little. */
static gfloat
find_pen (const Counts *counts)
{
  gint sum = 0, most = 2 * sf_percentile (counts->widths, 0.35);

  for (gint i = 0; i < 8; i++)
    sum += MIN (sf_percentile (counts->widths, 0.45 + 0.05 * i), most);
  return counts->count ? (gfloat) sum / 8 / PEN_STEPS : 1;
}

static void
cross_lines (Walker *walker, WalkFunc *walk)
{
  gint width = walker->width, height = walker->height;

  walker->counts = (Counts){ 0 };
  for (gint64 i = 1, parts = 2 * (gint64) walker->walks; i < parts; i += 2)
    {
      walk (walker, (SfPoint){ 0, (gint) (i * height / parts) },
            (SfPoint){ 1, 0 }, width);
      walk (walker, (SfPoint){ (gint) (i * width / parts), 0 },
            (SfPoint){ 0, 1 }, height);
    }
}

static gboolean
has_many_dots (const Counts *counts)
{
  return counts->n_dots * LINES_TO_A_DOT > counts->count;
}

/* The tones at half their size go to `half`, which may be where they are. */
static void
halve (Walker *walker, guint8 *half)
{
  const guint8 *whole = walker->tones;
  gsize stride = walker->width;

  walker->tones = half;
  walker->width /= 2;
  walker->height /= 2;
  for (gsize y = 0; y < (gsize) walker->height; y++)
    for (gsize x = 0; x < (gsize) walker->width; x++)
      {
        const guint8 *in = whole + 2 * (y * stride + x);

        *half++ = (in[0] + in[1] + in[stride] + in[stride + 1] + 2) / 4;
      }
}

/* Close up, a stroke of pencil or crayon is a crowd of specks. From further
 * away it is one line, far wider than they are. */
static gfloat
find_pen_from_afar (SfJob *job, Walker walker, gint grain)
{
  gfloat speck = find_pen (&walker.counts), pen = speck;
  guint8 *half =
      sf_alloc_unset (job, (guint64) walker.width * walker.height / 4, 1);

  walker.depth = MAX (LEAST_VALLEY, grain);
  for (gint scale = 2;
       scale <= FURTHEST && MIN (walker.width, walker.height) >= 2
       && has_many_dots (&walker.counts);
       scale *= 2)
    {
      halve (&walker, half);
      cross_lines (&walker, walk_over_strokes);

      gfloat width = (gfloat) scale * find_pen (&walker.counts);

      if (width < (gfloat) (SHARP_PEN * scale)
          || width < STROKE_IN_SPECKS * speck)
        break;
      pen = MIN (width, SF_WIDEST_LINE);
    }
  sf_free (job, half);
  return pen;
}

SfLines
sf_lines_measure (SfJob *job, const guint8 *tones, gint width, gint height,
                  gint walks, gint grain)
{
  Walker walker = { tones, width, height, walks, MAX (LEAST_VALLEY, 2 * grain),
                    { 0 } };
  Counts *counts = &walker.counts;

  cross_lines (&walker, walk_over_valleys);
  if (!counts->count)
    counts->strengths[255]++;
  return (SfLines){
    .count = counts->count,
    .has_many_dots = has_many_dots (counts),
    .pen = has_many_dots (counts) ? find_pen_from_afar (job, walker, grain)
                                  : find_pen (counts),
    .strong_ink = sf_percentile (counts->strengths, 0.9),
    .strongest_ink = sf_percentile (counts->strengths, 0.99),
  };
}
