/* Looks at some rows and columns, in which the small changes in tone give the
 * grain. lines.c measures the lines that they cross. */
#include "style.h"

#include <math.h>

#include "lines.h"

/* Around a click, the survey grows from so many pixels each way to so many,
 * until it has crossed enough lines. */
#define FIRST_REACH 96
#define LAST_REACH 768
#define ENOUGH_LINES 24
/* So many rows are walked, and as many columns. */
#define WALKS_NEAR 12
#define WALKS 128
/* In tiles. What lies around a click is not worth a second thread. */
#define BAND_ROWS (2 * LAST_REACH / SF_TILE + 2)

/* On grainy paper, this share of neighbours differ by a few steps. */
#define GRAINY_SHARE 0.3
#define FEW_STEPS 16
/* Smoothed grain seldom spans more than this many times the median difference
 * between two of its pixels. */
#define GRAIN_REACH 7
#define FINE_GRAIN 3
#define LEAST_GRAIN 10
#define MOST_GRAIN 44
/* Within two pixels, no shadow on a scan changes by more than this. */
#define SHADOW_STEP 24

#define USUAL_PEN 4.5f
/* What is wider than this share of the picture is a stripe, and no line. */
#define PAGE_IN_PENS 32

typedef struct
{
  SfJob *job;
  const SfSource *picture;
  SfRect part;
  gint walks;
  gfloat boldest_pen;
  SfView view;
  guint8 *tones;
  guint64 n_lines; /* that were crossed */
} Survey;

static void
read_band (SfRect band, gpointer data)
{
  const Survey *survey = data;
  SfRect part = survey->part,
         rows = sf_rect_intersect (part, (SfRect){ part.x, band.y * SF_TILE,
                                                   part.width,
                                                   band.height * SF_TILE });

  sf_view_read (survey->picture, survey->view, rows,
                survey->tones + (gsize) (rows.y - part.y) * part.width,
                part.width);
}

/* 16 times the tone, once it is smoothed. */
static gint
add_around (const guint8 *tone, gssize stride)
{
  gint sum = 0;

  for (gssize y = -1; y <= 1; y++)
    sum +=
        (2 - (y != 0))
        * (tone[y * stride - 1] + 2 * tone[y * stride] + tone[y * stride + 1]);
  return sum;
}

static void
measure_grain (const Survey *survey, gint span, SfStyle *style)
{
  gint width = survey->part.width, height = survey->part.height;
  guint64 count = 0, n_unlike = 0, n_rough = 0, differences[256] = { 0 };

  for (gint y = 1; y + 1 < height; y += height / survey->walks + 1)
    for (gint x = 1; x + span + 1 < width; x += 5, count++)
      {
        const guint8 *tone = survey->tones + (gsize) y * width + x;
        gint step = ABS (tone[0] - tone[1]),
             difference = ABS (add_around (tone, width)
                               - add_around (tone + span, width));

        n_unlike +=
            tone[0] != tone[span] && ABS (tone[0] - tone[span]) < FEW_STEPS;
        n_rough += step > 1 && step < FEW_STEPS;
        if (difference < 256)
          differences[difference]++;
      }
  style->is_grainy = (gdouble) n_rough > GRAINY_SHARE * (gdouble) count;
  style->grain = CLAMP (GRAIN_REACH * sf_percentile (differences, 0.5) / 16,
                        LEAST_GRAIN, MOST_GRAIN);
  style->is_scan = (gdouble) n_unlike > GRAINY_SHARE * (gdouble) count;
  style->step = style->is_scan ? MAX (SHADOW_STEP, style->grain) : style->grain;
}

static SfStyle
survey_in_view (Survey *survey, gboolean may_be_dark)
{
  SfRect part = survey->part;
  SfStyle style = { 0 };

  style.view = survey->view =
      sf_view_choose (survey->picture, part, may_be_dark, &style.paper);
  sf_job_share_tiles (survey->job, sf_rect_to_tiles (part), BAND_ROWS,
                      read_band, survey);
  measure_grain (survey, FINE_GRAIN, &style);

  SfLines lines = sf_lines_measure (survey->job, survey->tones, part.width,
                                    part.height, survey->walks, style.grain);

  survey->n_lines = lines.count;
  style.has_screen = lines.has_many_dots;
  style.pen = MIN (lines.pen, survey->boldest_pen);
  style.unit = MAX (style.pen / USUAL_PEN, 1);
  /* Grain as coarse as the pen would be taken for lines too. */
  if (style.is_scan)
    measure_grain (survey, MAX ((gint) (2 * style.pen), FINE_GRAIN), &style);
  style.strong_ink = lines.strong_ink;
  style.paper.ink_strength = (gfloat) MAX (lines.strongest_ink, 128) / 255;
  return style;
}

/* A page that is mostly dark has light lines, unless its dark ones are finer.
 */
static SfStyle
survey_part (Survey *survey, gboolean may_be_dark)
{
  survey->tones = sf_alloc_unset (
      survey->job, (guint64) survey->part.width * survey->part.height, 1);

  SfStyle style = survey_in_view (survey, may_be_dark);

  if (style.paper.is_dark)
    {
      guint64 n_light = survey->n_lines;
      SfStyle light = survey_in_view (survey, FALSE);

      if (survey->n_lines && (!n_light || light.pen < style.pen))
        style = light;
      else
        survey->n_lines = n_light;
    }
  sf_free (survey->job, survey->tones);
  return style;
}

static Survey
begin_survey (SfJob *job, const SfSource *picture, SfRect bounds)
{
  return (Survey){
    .job = job,
    .picture = picture,
    .part = bounds,
    .walks = WALKS,
    .boldest_pen = MAX (
        (gfloat) MIN (bounds.width, bounds.height) / PAGE_IN_PENS, USUAL_PEN)
  };
}

SfStyle
sf_style_survey (SfJob *job, const SfSource *picture, SfRect bounds)
{
  Survey survey = begin_survey (job, picture, bounds);

  return survey_part (&survey, TRUE);
}

/* A click in a wide, light area is not on the light line of a dark page. */
static gboolean
is_in_light_area (const SfSource *picture, SfRect bounds, SfPoint at)
{
  for (gint i = 0; i < 4; i++)
    {
      SfPoint near = sf_point_go (at, sf_neighbours[i], SF_WIDEST_LINE / 4);
      SfColor color = sf_source_color_at (
          picture, sf_rect_contains (bounds, near) ? near : at);

      if (fmax (color.channel[0], fmax (color.channel[1], color.channel[2]))
          < 128)
        return FALSE;
    }
  return TRUE;
}

SfStyle
sf_style_survey_near (SfJob *job, const SfSource *picture, SfRect bounds,
                      SfPoint at)
{
  Survey survey = begin_survey (job, picture, bounds);
  gboolean may_be_dark = !is_in_light_area (picture, bounds, at);

  survey.walks = WALKS_NEAR;
  for (gint reach = FIRST_REACH;; reach *= 2)
    {
      survey.part = sf_rect_intersect (
          sf_rect_pad ((SfRect){ at.x, at.y, 1, 1 }, reach), bounds);

      SfStyle style = survey_part (&survey, may_be_dark);

      if (survey.n_lines >= ENOUGH_LINES || reach == LAST_REACH
          || (survey.part.width == bounds.width
              && survey.part.height == bounds.height))
        return style;
      survey.walks = survey.walks * 3 / 2;
    }
}
