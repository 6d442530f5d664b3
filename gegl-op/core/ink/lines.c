/* Walks along some rows and columns, and measures each line that they cross. */
#include "lines.h"

#include <math.h>

#include "view.h"

#define LEAST_VALLEY 24
/* In plain line art, more than so many lines are crossed for each dot. */
#define LINES_TO_A_DOT 40
/* A spotted animal seldom has so many dots with no line between them. */
#define CROWD 6
#define LINES_TO_A_CROWD 200
/* The width is counted in these steps of a pixel. */
#define PEN_STEPS 4
/* Rows are walked so far apart, and columns too. */
#define SPACING 8

typedef struct
{
  const guint8 *tones;
  gint width, height;
  gint depth; /* of the shallowest line */
  SfLines *lines;
  gint dots_in_a_row;
} Walker;

typedef void WalkFunc (Walker *walker, SfPoint start, SfPoint way, gint length);

static gint
tone_at (const Walker *walker, SfPoint at)
{
  return walker->tones[(gsize) at.y * walker->width + at.x];
}

/* How many pixels from `at` on are no lighter than `limit`, or too many. What
 * runs out of sight may go on. */
static gint
count_dark (const Walker *walker, SfPoint at, SfPoint way, gint limit)
{
  SfRect bounds = { 0, 0, walker->width, walker->height };
  gint count = 0;

  for (; count < 2 * SF_WIDEST_LINE && sf_rect_contains (bounds, at);
       count++, at = sf_point_add (at, way))
    if (tone_at (walker, at) > limit)
      return count;
  return 2 * SF_WIDEST_LINE;
}

/* A line is much longer than it is wide, unlike a dot or a black area. */
static void
measure_line (Walker *walker, SfPoint at, SfPoint way, gint paper, gint limit)
{
  gint ink = tone_at (walker, at);
  gfloat width = INFINITY, length = 0;
  gint ahead = count_dark (walker, at, way, limit),
       behind = count_dark (walker, at, (SfPoint){ -way.x, -way.y }, limit);
  gboolean has_sides = MAX (ahead, behind) < 2 * SF_WIDEST_LINE;

  at = sf_point_go (at, way, has_sides ? (ahead - behind) / 2 : 0);
  for (gint i = 0; i < 8; i += 2)
    {
      gint count = count_dark (walker, at, sf_neighbours[i], limit)
                   + count_dark (walker, at, sf_neighbours[i + 1], limit) - 1;
      gfloat run = (gfloat) count * (i < 4 ? 1 : (gfloat) G_SQRT2);

      width = MIN (width, run);
      length = MAX (length, run);
    }

  gboolean is_area = width > SF_WIDEST_LINE,
           is_dot = !is_area && length < 2 * width;

  walker->dots_in_a_row = is_dot ? walker->dots_in_a_row + 1 : 0;
  walker->lines->n_areas += is_area;
  walker->lines->n_dots += is_dot;
  walker->lines->n_crowded += walker->dots_in_a_row >= CROWD;
  if (!has_sides || is_area || is_dot)
    return;
  walker->lines->count++;
  walker->lines->widths[lroundf (PEN_STEPS * width)]++;
  walker->lines->strengths[255 * (paper - ink) / paper]++;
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

static void
halve (Walker *walker, guint8 *tones)
{
  gsize stride = walker->width;

  walker->width /= 2;
  walker->height /= 2;
  for (gsize y = 0; y < (gsize) walker->height; y++)
    for (gsize x = 0; x < (gsize) walker->width; x++)
      {
        const guint8 *in = walker->tones + 2 * (y * stride + x);

        *tones++ = (in[0] + in[1] + in[stride] + in[stride + 1] + 2) / 4;
      }
}

void
sf_lines_cross (SfLines *lines, guint8 *tones, gint width, gint height,
                gint scale, gint grain)
{
  Walker walker = { tones,  width,
                    height, MAX (LEAST_VALLEY, scale > 1 ? grain : 2 * grain),
                    lines,  0 };
  WalkFunc *walk = scale > 1 ? walk_over_strokes : walk_over_valleys;
  gint spacing = MAX (SPACING / scale, 1);

  if (memcmp (tones, tones + 1, (gsize) width * height - 1) == 0)
    return;
  for (; scale > 1; scale /= 2)
    halve (&walker, tones);
  for (gint y = spacing / 2; y < walker.height; y += spacing)
    walk (&walker, (SfPoint){ 0, y }, (SfPoint){ 1, 0 }, walker.width);
  for (gint x = spacing / 2; x < walker.width; x += spacing)
    walk (&walker, (SfPoint){ x, 0 }, (SfPoint){ 0, 1 }, walker.height);
}

/* The mean of the widths from the median up, each counted up to a limit. So
 * hatching counts for less than outlines, and black stripes for little. */
gfloat
sf_lines_get_pen (const SfLines *lines)
{
  gint sum = 0, most = 2 * sf_percentile (lines->widths, 0.35);

  for (gint i = 0; i < 8; i++)
    sum += MIN (sf_percentile (lines->widths, 0.45 + 0.05 * i), most);
  return lines->count ? (gfloat) sum / 8 / PEN_STEPS : 1;
}

gboolean
sf_lines_have_many_dots (const SfLines *lines)
{
  return lines->n_dots * LINES_TO_A_DOT > lines->count;
}

gboolean
sf_lines_have_screen (const SfLines *lines)
{
  return lines->n_crowded * LINES_TO_A_CROWD > lines->count;
}
