/* Walks along some rows and columns. The small changes in tone give the grain,
 * and the valleys are where lines are crossed. */
#include "style.h"

#include <math.h>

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

#define LEAST_VALLEY 24
#define WIDEST_LINE 63
/* Without screentone, more than so many lines are crossed for each dot. */
#define LINES_TO_A_DOT 40
/* The width is counted in these steps of a pixel. */
#define PEN_STEPS 4
#define USUAL_PEN 4.5f
/* What is wider than this share of the picture is a stripe, and no line. */
#define PAGE_IN_PENS 32

/* Histograms of the lines that were crossed. */
typedef struct
{
  guint64 count, n_dots, widths[256], strengths[256];
} Lines;

typedef struct
{
  SfJob *job;
  const SfSource *picture;
  SfRect part;
  gint walks;
  gfloat boldest_pen;
  SfView view;
  guint8 *tones;
  gint depth; /* of the shallowest valley */
  Lines lines;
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

static gint
tone_at (const Survey *survey, SfPoint at)
{
  return survey->tones[(gsize) at.y * survey->part.width + at.x];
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

/* How many pixels from `at` on are no lighter than `limit`, or too many. */
static gint
count_dark (const Survey *survey, SfPoint at, SfPoint way, gint limit)
{
  SfRect bounds = { 0, 0, survey->part.width, survey->part.height };
  gint count = 0;

  for (; count < 2 * WIDEST_LINE; count++, at = sf_point_add (at, way))
    if (!sf_rect_contains (bounds, at) || tone_at (survey, at) > limit)
      break;
  return count;
}

static SfPoint
go (SfPoint from, SfPoint way, gint steps)
{
  return (SfPoint){ from.x + steps * way.x, from.y + steps * way.y };
}

/* A line is much longer than it is wide, unlike a dot or a black area. */
static void
measure_line (Survey *survey, SfPoint at, SfPoint way, gint paper)
{
  gint ink = tone_at (survey, at), limit = (paper + ink) / 2;
  gfloat width = INFINITY, length = 0;

  at = go (at, way,
           (count_dark (survey, at, way, limit)
            - count_dark (survey, at, (SfPoint){ -way.x, -way.y }, limit))
               / 2);
  for (gint i = 0; i < 8; i += 2)
    {
      gint count = count_dark (survey, at, sf_neighbours[i], limit)
                   + count_dark (survey, at, sf_neighbours[i + 1], limit) - 1;
      gfloat run = (gfloat) count * (i < 4 ? 1 : (gfloat) G_SQRT2);

      width = MIN (width, run);
      length = MAX (length, run);
    }
  survey->lines.n_dots += length < 2 * width;
  if (width > WIDEST_LINE || length < 2 * width)
    return;
  survey->lines.count++;
  survey->lines.widths[lroundf (PEN_STEPS * width)]++;
  survey->lines.strengths[255 * (paper - ink) / paper]++;
}

/* A valley is measured once the peak behind it is known. */
static void
walk (Survey *survey, SfPoint start, SfPoint way, gint length)
{
  gint before = -1, peak = -1, lowest = 0, low = 0;
  gboolean is_rising = TRUE;

  for (gint i = 0; i <= length; i++)
    {
      gint tone = i < length ? tone_at (survey, go (start, way, i)) : -256;

      if (is_rising && tone < peak - survey->depth)
        {
          if (before >= 0)
            measure_line (survey, go (start, way, lowest), way,
                          MIN (before, peak));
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
      else if (tone > low + survey->depth)
        {
          peak = tone;
          is_rising = TRUE;
        }
    }
}

/* The mean of the widths from the median up, each counted up to a limit. So
 * hatching counts for less than outlines, and black stripes for little. */
static gfloat
find_pen (const Lines *lines)
{
  gint sum = 0, most = 2 * sf_percentile (lines->widths, 0.35);

  for (gint i = 0; i < 8; i++)
    sum += MIN (sf_percentile (lines->widths, 0.45 + 0.05 * i), most);
  return lines->count ? (gfloat) sum / 8 / PEN_STEPS : 1;
}

static SfStyle
survey_in_view (Survey *survey, gboolean may_be_dark)
{
  SfRect part = survey->part;
  SfStyle style = { 0 };
  Lines *lines = &survey->lines;

  style.view = survey->view =
      sf_view_choose (survey->picture, part, may_be_dark, &style.paper);
  sf_job_share_tiles (survey->job, sf_rect_to_tiles (part), BAND_ROWS,
                      read_band, survey);
  measure_grain (survey, FINE_GRAIN, &style);
  survey->depth = MAX (LEAST_VALLEY, 2 * style.grain);
  *lines = (Lines){ 0 };
  for (gint64 i = 1, parts = 2 * (gint64) survey->walks; i < parts; i += 2)
    {
      walk (survey, (SfPoint){ 0, (gint) (i * part.height / parts) },
            (SfPoint){ 1, 0 }, part.width);
      walk (survey, (SfPoint){ (gint) (i * part.width / parts), 0 },
            (SfPoint){ 0, 1 }, part.height);
    }
  style.pen = MIN (find_pen (lines), survey->boldest_pen);
  style.unit = MAX (style.pen / USUAL_PEN, 1);
  /* Grain as coarse as the pen would be taken for lines too. */
  if (style.is_scan)
    measure_grain (survey, MAX ((gint) (2 * style.pen), FINE_GRAIN), &style);
  style.has_screen = lines->n_dots * LINES_TO_A_DOT > lines->count;
  if (!lines->count)
    lines->strengths[255]++;
  style.strong_ink = sf_percentile (lines->strengths, 0.9);
  style.paper.ink_strength =
      (gfloat) MAX (sf_percentile (lines->strengths, 0.99), 128) / 255;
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
      guint64 n_light = survey->lines.count;
      SfStyle light = survey_in_view (survey, FALSE);

      if (survey->lines.count && (!n_light || light.pen < style.pen))
        style = light;
      else
        survey->lines.count = n_light;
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
      SfPoint near = go (at, sf_neighbours[i], WIDEST_LINE / 4);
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

      if (survey.lines.count >= ENOUGH_LINES || reach == LAST_REACH
          || (survey.part.width == bounds.width
              && survey.part.height == bounds.height))
        return style;
      survey.walks = survey.walks * 3 / 2;
    }
}
