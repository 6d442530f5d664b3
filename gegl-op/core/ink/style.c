/* The page is cut into patches, which are visited in a scattered order. Some
 * rows of the first give the paper and its grain. lines.c then measures the
 * lines, in as many patches as it takes to find enough. */
#include "style.h"

#include <math.h>

#include "lines.h"

#define PATCH 256
#define ENOUGH_PATCHES 24
#define MOST_PATCHES 1024
#define N_ROWS 192
/* A share of the way round that never comes back to where it has been. */
#define GOLDEN 0.6180339887

/* On grainy paper, this share of neighbours differ by a few steps. */
#define GRAINY_SHARE 0.3
#define FEW_STEPS 16
/* Smoothed grain seldom spans more than this many times the median difference
 * between two of its pixels. */
#define GRAIN_REACH 7
#define FINE_GRAIN 3
#define LEAST_GRAIN 10
#define MOST_GRAIN 44

/* A shadow on a scan changes the paper by so much within two pixels, usually by
 * so much in all, and always leaves this share of the light. */
#define SHADOW_STEP 24
#define USUAL_SHADOW 60
#define DEEPEST_SHADOW 0.4f

/* A drawing in light ink has more than so many lines for each light area. */
#define LINES_TO_AN_AREA 4

#define USUAL_PEN 4.5f
/* What is wider than this share of the picture is a stripe, and no line. */
#define PAGE_IN_PENS 32
/* A page with many dots is looked at again, up to so many times smaller. A
 * stroke must still be so many pixels wide there, and so many times as wide as
 * the specks that it is made of. */
#define FURTHEST 8
#define SHARP_PEN 3
#define STROKE_IN_SPECKS 2

typedef struct
{
  SfJob *job;
  const SfSource *picture;
  SfRect bounds;
  gint64 columns, n_patches, stride;
  SfRect rows[N_ROWS]; /* each is three pixels high, if the page is */
  guint8 *tones;
} Sample;

static gboolean
have_common_factor (gint64 a, gint64 b)
{
  return b ? have_common_factor (b, a % b) : a > 1;
}

static SfRect
get_patch (const Sample *sample, gint64 turn)
{
  gint64 index = turn * sample->stride % sample->n_patches;

  return sf_rect_intersect (sample->bounds,
                            (SfRect){ (gint) (index % sample->columns) * PATCH,
                                      (gint) (index / sample->columns) * PATCH,
                                      PATCH, PATCH });
}

static void
choose_places (Sample *sample)
{
  sample->columns = (sample->bounds.width + PATCH - 1) / PATCH;
  sample->n_patches =
      sample->columns * ((sample->bounds.height + PATCH - 1) / PATCH);
  sample->stride = llround (GOLDEN * (gdouble) sample->n_patches);
  while (have_common_factor (sample->stride, sample->n_patches))
    sample->stride++;
  for (gint i = 0; i < N_ROWS; i++)
    {
      SfRect patch = get_patch (sample, i % ENOUGH_PATCHES);

      sample->rows[i] = sf_rect_intersect (
          patch, (SfRect){ patch.x, patch.y + i * patch.height / N_ROWS,
                           patch.width, 3 });
    }
}

/* 16 times the tone, once it is smoothed. */
static gint
add_around (const guint8 *tone, gssize width)
{
  gint sum = 0;

  for (gssize y = -width; y <= width; y += width)
    sum += (2 - (y != 0)) * (tone[y - 1] + 2 * tone[y] + tone[y + 1]);
  return sum;
}

static void
measure_grain (const Sample *sample, gint span, SfStyle *style)
{
  guint64 count = 0, n_unlike = 0, n_rough = 0, differences[256] = { 0 };

  for (const SfRect *row = sample->rows; row < sample->rows + N_ROWS; row++)
    {
      sf_view_read (sample->picture, style->view, *row, sample->tones);
      for (gint x = 1; x + span + 1 < row->width && row->height == 3;
           x += 5, count++)
        {
          const guint8 *tone = sample->tones + row->width + x;
          gint step = ABS (tone[0] - tone[1]),
               difference = ABS (add_around (tone, row->width)
                                 - add_around (tone + span, row->width));

          n_unlike +=
              tone[0] != tone[span] && ABS (tone[0] - tone[span]) < FEW_STEPS;
          n_rough += step > 1 && step < FEW_STEPS;
          if (difference < 256)
            differences[difference]++;
        }
    }
  style->is_grainy = (gdouble) n_rough > GRAINY_SHARE * (gdouble) count;
  style->is_scan = (gdouble) n_unlike > GRAINY_SHARE * (gdouble) count;
  style->grain = CLAMP (GRAIN_REACH * sf_percentile (differences, 0.5) / 16,
                        LEAST_GRAIN, MOST_GRAIN);
}

static SfLines
cross_lines (const Sample *sample, const SfStyle *style, gint scale)
{
  SfLines lines = { 0 };

  for (gint turn = 0, n_drawn = 0;
       turn < MIN (sample->n_patches, MOST_PATCHES) && n_drawn < ENOUGH_PATCHES;
       turn++)
    {
      SfRect patch = get_patch (sample, turn);
      guint64 before = lines.count;

      sf_view_read (sample->picture, style->view, patch, sample->tones);
      sf_lines_cross (&lines, sample->tones, patch.width, patch.height, scale,
                      style->grain);
      n_drawn += lines.count > before;
      sf_job_report (sample->job, 0);
    }
  return lines;
}

/* Close up, a stroke of pencil or crayon is a crowd of specks. From further
 * away it is one line, far wider than they are. */
static gfloat
find_pen (const Sample *sample, const SfStyle *style, SfLines lines)
{
  gfloat speck = sf_lines_get_pen (&lines), pen = speck,
         side = (gfloat) MIN (sample->bounds.width, sample->bounds.height);

  for (gint scale = 2; scale <= FURTHEST && sf_lines_have_many_dots (&lines);
       scale *= 2)
    {
      lines = cross_lines (sample, style, scale);

      gfloat width = (gfloat) scale * sf_lines_get_pen (&lines);

      if (width < (gfloat) (SHARP_PEN * scale)
          || width < STROKE_IN_SPECKS * speck)
        break;
      pen = MIN (width, SF_WIDEST_LINE);
    }
  return fminf (pen, MAX (side / PAGE_IN_PENS, USUAL_PEN));
}

static SfLines
measure_in_view (const Sample *sample, gboolean may_be_dark, SfStyle *style)
{
  style->view = sf_view_choose (sample->picture, sample->rows, N_ROWS,
                                may_be_dark, &style->paper);
  measure_grain (sample, FINE_GRAIN, style);

  SfLines lines = cross_lines (sample, style, 1);

  style->has_screen = style->is_scan || sf_lines_have_screen (&lines);
  style->pen = find_pen (sample, style, lines);
  /* Grain as coarse as the pen would be taken for lines too. */
  if (style->is_scan)
    measure_grain (sample, MAX ((gint) (2 * style->pen), FINE_GRAIN), style);
  style->strong_ink = lines.count ? sf_percentile (lines.strengths, 0.9) : 255;
  style->paper.ink_strength =
      lines.count
          ? fmaxf ((gfloat) sf_percentile (lines.strengths, 0.99), 128) / 255
          : 1;
  return lines;
}

static void
derive_tolerances (SfStyle *style)
{
  const gfloat *color = style->paper.color;

  style->paper.grain = style->is_scan ? (gfloat) style->grain / 255 : 0;
  style->step = style->is_scan ? MAX (SHADOW_STEP, style->grain) : style->grain;
  style->shade = style->is_scan ? USUAL_SHADOW : style->grain - 1;
  style->dimmest = (gint) (255 * DEEPEST_SHADOW
                           * fminf (color[0], fminf (color[1], color[2])));
  /* In quarters, so that the luck of the sample seldom shows. */
  style->unit = fmaxf (roundf (4 * style->pen / USUAL_PEN) / 4, 1);
  style->blur = (gint) fmaxf (roundf (style->pen / 5), 1);
  style->thin = (gint) fmaxf (roundf (style->pen), 1);
  style->broad = (gint) fmaxf (roundf (2 * style->pen), 3);
  style->tip = MAX (2 * style->broad, 12);
}

SfStyle
sf_style_measure (SfJob *job, const SfSource *picture, SfRect bounds)
{
  Sample sample = { .job = job,
                    .picture = picture,
                    .bounds = bounds,
                    .tones = sf_alloc_unset (job, (gsize) PATCH * PATCH,
                                             picture->channels + 1) };
  SfStyle style, light;

  choose_places (&sample);

  SfLines lines = measure_in_view (&sample, TRUE, &style);

  /* A page that is mostly dark has light lines, unless its light parts are
   * mostly areas, or have finer lines of their own. */
  if (style.paper.is_dark)
    {
      guint64 n_dark = measure_in_view (&sample, FALSE, &light).count;

      if (LINES_TO_AN_AREA * lines.n_areas > lines.count
          || (n_dark && (!lines.count || light.pen < style.pen)))
        style = light;
    }
  derive_tolerances (&style);
  sf_free (job, sample.tones);
  return style;
}
