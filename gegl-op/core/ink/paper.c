/* Digital paper and paint have one exact colour, and get a threshold that suits
 * the colours around them. A scan's paper has grain and shadows, and is all
 * that is neither ink nor behind a sharp edge. */
#include "paper.h"

#include <math.h>

#include "ink.h"

#define SURVEY_PIXELS 4096
/* On a scan, more than this share as many pixels are nearly the sample's colour
 * as have it exactly. */
#define SCAN_SHARE 0.25
#define NEARLY 8
/* As a share of the strongest contrast to the sample. */
#define THRESHOLD 0.3
/* So many pixels of the survey make a colour an area of paint. */
#define PAINTED 2

/* Counts of pixels by their distance from the sample's colour. */
typedef struct
{
  guint64 all[256], flat[256];
} Survey;

static void
survey_part (const SfRule *rule, SfRect part, gint step, Survey *survey)
{
  gsize stride, size = sf_source_pixel_size (rule->source);
  const guint8 *pixels = sf_source_read (rule->source, part, &stride);

  for (gint x = 0; x < part.width; x += step)
    {
      const guint8 *pixel = pixels + x * size;
      SfColor color = sf_source_decode (rule->source, pixel);
      gint distance = (gint) fmin (
          ceil (sf_rule_distance (rule, &rule->target, &color)), 255);

      survey->all[distance]++;
      survey->flat[distance] +=
          x + 2 < part.width && part.height == 2
          && memcmp (pixel, pixel + size, 2 * size) == 0
          && memcmp (pixel, pixel + stride, 3 * size) == 0;
    }
}

static void
take_survey (const SfRule *rule, SfRect window, Survey *survey)
{
  gint step =
      (gint) sqrt ((gdouble) window.width * window.height / SURVEY_PIXELS) + 1;

  /* Each read costs more than its pixels, so the rows are fewer and denser. */
  for (gint y = 0; y < window.height; y += 2 * step)
    for (gint x = 0; x < window.width; x += SF_READ_WIDTH)
      survey_part (
          rule,
          sf_rect_intersect (
              window, (SfRect){ window.x + x, window.y + y, SF_READ_WIDTH, 2 }),
          (step + 1) / 2, survey);
}

static gboolean
is_scan (const Survey *survey)
{
  guint64 nearly = 0;

  for (gint distance = 1; distance <= NEARLY; distance++)
    nearly += survey->all[distance];
  return (gdouble) nearly > SCAN_SHARE * (gdouble) survey->all[0];
}

/* Part of the way to the ink, and at most half of it to another paint. */
static gdouble
choose_threshold (Survey *survey)
{
  gint paint = NEARLY + 1;

  while (paint < 255 && survey->flat[paint] < PAINTED)
    paint++;
  memset (survey->all, 0, (NEARLY + 1) * sizeof *survey->all);
  return CLAMP (THRESHOLD * sf_percentile (survey->all, 0.9),
                paint > 2 * NEARLY ? NEARLY : 0, paint / 2.0);
}

/* NULL if the sample is too dark to be a scan's paper. */
static SfPlane *
find_scanned_paper (SfJob *job, const SfRequest *request, SfRect window,
                    SfPoint sample)
{
  SfTones tones = sf_tones_read (job, request->picture, window);
  SfInk ink = sf_ink_find (job, &tones);
  SfPlane *closed = ink.levels[SF_INK_PLAIN], *paper = NULL;
  SfRect tiles = sf_rect_to_tiles (sf_grid_bounds (closed));

  if (!sf_plane_get (closed, sample.x - window.x, sample.y - window.y))
    {
      sf_ink_add_edges (&ink, &tones, closed);
      paper = sf_plane_new (job, request->width, request->height);
      SF_FOREACH_CELL (cell, tiles)
        {
          guint64 bits[SF_TILE];

          for (gint y = 0; y < SF_TILE; y++)
            bits[y] = ~sf_plane_tile (closed, cell.x, cell.y)[y];
          sf_plane_store (paper, cell.x + window.x / SF_TILE,
                          cell.y + window.y / SF_TILE, bits);
        }
    }
  sf_free (job, tones.values);
  sf_ink_clear (&ink);
  return paper;
}

SfMatcher *
sf_paper_match (SfJob *job, const SfRequest *request, SfMatcher *wall,
                SfRect window, SfPoint sample)
{
  SfRequest similar = *request;
  SfColor color = sf_source_color_at (request->picture, sample);
  Survey survey = { 0 };

  similar.metric = SF_METRIC_VISIBLE;

  SfRule rule = sf_rule_new (&similar, color);

  take_survey (&rule, window, &survey);

  SfPlane *paper = is_scan (&survey)
                       ? find_scanned_paper (job, request, window, sample)
                       : NULL;

  if (!paper)
    {
      similar.threshold = choose_threshold (&survey);
      rule = sf_rule_new (&similar, color);
      return sf_matcher_new (job, &similar, &rule, wall);
    }
  if (wall)
    {
      sf_matcher_match_all (wall, paper->used);
      sf_plane_combine (paper, SF_PLANE_INTERSECT, wall->open);
    }
  return sf_matcher_new_for_plane (paper);
}
