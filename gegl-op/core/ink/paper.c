/* Digital paper and paint have one exact colour, and get a threshold that suits
 * the colours around them. A scan's paper has grain and shadows, and is all
 * that is neither ink nor behind a sharp edge. */
#include "paper.h"

#include <math.h>

#include "base/cpu.h"
#include "ink.h"

#define SURVEY_PIXELS 4096
/* Under uneven light, more than this share as many pixels are nearly the
 * sample's colour as have it exactly. */
#define DRIFT_SHARE 0.25
#define NEARLY 8
/* As a share of the strongest contrast to the sample. */
#define THRESHOLD 0.3
/* So many pixels of the survey at one distance are an area, and no line's edge.
 */
#define FLAT_AREA 2
#define GRAINY_AREA 20

/* Within two pixels, no shadow changes by more than this. */
#define LEAST_EDGE 24

/* Counts of pixels by their distance from the sample's colour. A flat one has
 * neighbours that are just the same. */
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
    nearly += survey->flat[distance];
  return 2 * survey->flat[0] <= survey->all[0]
         || (gdouble) nearly > DRIFT_SHARE * (gdouble) survey->flat[0];
}

/* Part of the way to the ink, and at most half of it to another paint. */
static gdouble
choose_threshold (Survey *survey)
{
  gint paint = NEARLY + 1;

  while (paint < 255 && survey->flat[paint] < FLAT_AREA
         && survey->all[paint] < GRAINY_AREA)
    paint++;
  memset (survey->all, 0, (NEARLY + 1) * sizeof *survey->all);
  return MIN (THRESHOLD * sf_percentile (survey->all, 0.9), paint / 2.0);
}

static guint64
read_beside (const SfPlane *plane, gint x, gint y, gint way)
{
  return sf_plane_read (plane, x + sf_neighbours[way].x,
                        y + sf_neighbours[way].y, FALSE);
}

/* Those of 64 pixels that have nothing set within `reach`. */
static guint64
keep_far_from (guint64 bits, const SfPlane *plane, gint x, gint y, gint reach)
{
  for (gint down = -reach; down <= reach && bits; down++)
    {
      guint64 row = sf_plane_word (plane, x >> 6, y + down),
              left = sf_plane_word (plane, (x >> 6) - 1, y + down),
              right = sf_plane_word (plane, (x >> 6) + 1, y + down);

      bits &= ~row;
      for (gint i = 1; i <= reach; i++)
        bits &= ~(row << i | left >> (64 - i) | row >> i | right << (64 - i));
    }
  return bits;
}

/* 64 pixels of line, less the pale flanks of a stronger one. */
static guint64
find_lines (const SfInk *ink, gint x, gint y)
{
  const SfPlane *plain = ink->levels[SF_INK_PLAIN],
                *strong = ink->levels[SF_INK_STRONG];
  guint64 lines = sf_plane_word (plain, x >> 6, y),
          core = sf_plane_word (strong, x >> 6, y);

  for (gint way = 0; way < 4 && lines != core; way++)
    lines &= core | ~read_beside (strong, x, y, way)
             | read_beside (plain, x, y, way ^ 1);
  return lines
         | keep_far_from (sf_plane_word (ink->levels[SF_INK_FAINT], x >> 6, y),
                          plain, x, y, 1);
}

static inline guint8
difference (guint8 a, guint8 b)
{
  guint8 high = a > b ? a : b, low = a > b ? b : a;

  return high - low;
}

/* Those of 64 pixels that lie on a sharp edge far from any line, as where paint
 * ends on paper. */
static guint64
find_edges (const SfInk *ink, const SfTones *tones, gint x, gint y)
{
  const guint8 *row = tones->values + y * tones->stride + x;
  const guint8 *above = row - (y > 0) * tones->stride,
               *below = row + (y + 1 < tones->height) * tones->stride;
  guint8 least = (guint8) CLAMP (ink->faintest, LEAST_EDGE, 255),
         is_steep[SF_TILE], steepest = 0;
  guint64 inside =
      x + 2 > tones->width
          ? 0
          : sf_bits_between (x == 0, MIN (tones->width - x - 2, 63));

  /* The tones' margins let this read a pixel beyond each end. */
  for (gint i = 0; i < SF_TILE; i++)
    {
      guint8 across = difference (row[i - 1], row[i + 1]),
             down = difference (above[i], below[i]);

      is_steep[i] = (across > least) | (down > least);
      steepest |= is_steep[i];
    }
  if (!steepest)
    return 0;
  return keep_far_from (sf_pack_bits (is_steep) & inside,
                        ink->levels[SF_INK_FAINT], x, y, 2);
}

typedef struct
{
  SfTones tones;
  SfInk ink;
  SfRect window;
  SfPlane *paper;
} Scan;

static void
find_paper_in_band (SfRect band, gpointer data)
{
  const Scan *scan = data;

  SF_FOREACH_CELL (cell, band)
    {
      SfRect rect = sf_grid_tile_rect (scan->ink.paper, cell.x, cell.y);
      const guint64 *faint =
          sf_plane_tile (scan->ink.levels[SF_INK_FAINT], cell.x, cell.y);
      guint64 bits[SF_TILE] = { 0 };

      for (gint y = 0; y < rect.height; y++)
        bits[y] =
            ~((faint[y] ? find_lines (&scan->ink, rect.x, rect.y + y) : 0)
              | find_edges (&scan->ink, &scan->tones, rect.x, rect.y + y));
      sf_plane_store (scan->paper, cell.x + scan->window.x / SF_TILE,
                      cell.y + scan->window.y / SF_TILE, bits);
    }
}

SF_DEFINE_FASTEST (find_paper_in_band, (SfRect band, gpointer data),
                   (band, data));

/* NULL if the sample is too dark to be a scan's paper. */
static SfPlane *
find_scanned_paper (SfJob *job, const SfRequest *request, SfRect window,
                    SfPoint sample)
{
  SfTones tones = sf_tones_read (job, request->picture, window);
  SfInk ink = sf_ink_find (job, &tones);
  SfPlane *paper = sf_plane_new (job, request->width, request->height);

  sf_job_share_tiles (job, sf_rect_to_tiles (sf_grid_bounds (ink.paper)), 1,
                      SF_FASTEST (find_paper_in_band),
                      &(Scan){ tones, ink, window, paper });
  if (!sf_plane_get (paper, sample.x, sample.y))
    sf_grid_free (g_steal_pointer (&paper));
  sf_free (job, tones.memory);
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
