#include "oracle.h"

#include <math.h>
#include <string.h>

#define STEP 257.0
#define NEVER 1e9
/* For the metrics that divide or take roots. */
#define ROUNDING 1e-7

typedef struct
{
  gdouble r, g, b, alpha;
} Color;

static gboolean
uses_lab (const Trial *trial)
{
  SfMetric metric = trial->request.metric;

  return metric == SF_METRIC_DELTA_E
         || (metric >= SF_METRIC_LIGHTNESS && metric <= SF_METRIC_LCH_HUE);
}

static Color
color_at (const Trial *trial, SfPoint at)
{
  const Picture *picture = trial->picture;
  gint channels = picture->source.channels, next = channels >= 3;

  if (uses_lab (trial))
    {
      const gfloat *lab = (const gfloat *) trial->lab->pixels
                          + (gsize) 4 * (at.y * picture->width + at.x);

      return (Color){ lab[0], lab[1], lab[2], round (lab[3] * 65535.0) };
    }
  return (Color){ picture_get (picture, at.x, at.y, 0),
                  picture_get (picture, at.x, at.y, next),
                  picture_get (picture, at.x, at.y, 2 * next),
                  channels % 2
                      ? 65535
                      : picture_get (picture, at.x, at.y, channels - 1) };
}

static gdouble
value (Color color)
{
  return fmax (color.r, fmax (color.g, color.b));
}

static gdouble
saturation (Color color)
{
  return value (color) > 0
             ? 1 - fmin (color.r, fmin (color.g, color.b)) / value (color)
             : 0;
}

/* In degrees, or -1 for a grey. */
static gdouble
hsv_hue (Color color)
{
  gdouble top = value (color),
          range = top - fmin (color.r, fmin (color.g, color.b));

  if (range == 0)
    return -1;
  if (top == color.r)
    return fmod (360 + 60 * (color.g - color.b) / range, 360);
  return top == color.g ? 120 + 60 * (color.b - color.r) / range
                        : 240 + 60 * (color.r - color.g) / range;
}

static gdouble
lch_hue (Color lab)
{
  return lab.g == 0 && lab.b == 0
             ? -1
             : fmod (360 + atan2 (lab.b, lab.g) * 180 / G_PI, 360);
}

static gdouble
between_hues (gdouble from, gdouble to)
{
  if (from < 0 || to < 0)
    return from == to ? 0 : NEVER;
  return (180 - fabs (180 - fabs (from - to))) / 360 * 255;
}

static gdouble
distance (SfMetric metric, Color from, Color to)
{
  Color apart = { fabs (from.r - to.r), fabs (from.g - to.g),
                  fabs (from.b - to.b), fabs (from.alpha - to.alpha) };

  if (metric == SF_METRIC_VISIBLE)
    {
      Color shown = { fabs (from.r * from.alpha - to.r * to.alpha),
                      fabs (from.g * from.alpha - to.g * to.alpha),
                      fabs (from.b * from.alpha - to.b * to.alpha), 0 };

      return fmax (value (shown) / 65535, apart.alpha) / STEP;
    }
  if (from.alpha == 0)
    return to.alpha / STEP;
  if (to.alpha == 0)
    return NEVER;
  switch (metric)
    {
    case SF_METRIC_COMPOSITE:
      return value (apart) / STEP;
    case SF_METRIC_RGBA:
      return fmax (value (apart), apart.alpha) / STEP;
    case SF_METRIC_SUM:
      return (apart.r + apart.g + apart.b) / STEP;
    case SF_METRIC_DELTA_E:
      return hypot (apart.r, hypot (apart.g, apart.b));
    case SF_METRIC_RED:
      return apart.r / STEP;
    case SF_METRIC_GREEN:
      return apart.g / STEP;
    case SF_METRIC_BLUE:
      return apart.b / STEP;
    case SF_METRIC_ALPHA:
      return apart.alpha / STEP;
    case SF_METRIC_HUE:
      return between_hues (hsv_hue (from), hsv_hue (to));
    case SF_METRIC_SATURATION:
      return fabs (saturation (from) - saturation (to)) * 255;
    case SF_METRIC_VALUE:
      return fabs (value (from) - value (to)) / STEP;
    case SF_METRIC_LIGHTNESS:
      return apart.r / 100 * 255;
    case SF_METRIC_CHROMA:
      return fabs (hypot (from.g, from.b) - hypot (to.g, to.b)) / 100 * 255;
    default:
      return between_hues (lch_hue (from), lch_hue (to));
    }
}

static gboolean
is_walled (const Trial *trial, SfPoint at)
{
  return trial->wall && picture_get (trial->wall, at.x, at.y, 0) == 0;
}

/* The coverage that a pixel gets if the flood comes to it. */
static gdouble
coverage_of (const Trial *trial, Color target, SfPoint at)
{
  const SfRequest *request = &trial->request;
  gdouble threshold = request->threshold,
          apart = distance (request->metric, target, color_at (trial, at));
  gdouble near = request->edge == SF_EDGE_SOFT && threshold > 0
                     ? CLAMP (3 - 2 * apart / threshold, 0, 1)
                     : apart <= threshold + ROUNDING;
  gdouble coverage = request->match == SF_MATCH_BOUNDARY ? 1 - near : near;

  return is_walled (trial, at) || coverage < ROUNDING ? 0 : coverage;
}

static Color
boundary_color (const Trial *trial)
{
  const gfloat *stored = trial->request.boundary;

  if (uses_lab (trial))
    return (Color){ stored[0], stored[1], stored[2],
                    round (stored[3] * 65535.0) };
  return (Color){ round (stored[0] * 65535.0), round (stored[1] * 65535.0),
                  round (stored[2] * 65535.0), round (stored[3] * 65535.0) };
}

static gdouble
step_to (const Trial *trial, Color target, SfPoint from, SfPoint to)
{
  if (trial->request.match != SF_MATCH_FLOATING)
    return coverage_of (trial, target, to);

  Color here = color_at (trial, from), there = color_at (trial, to);

  if (trial->request.metric == SF_METRIC_VISIBLE)
    return coverage_of (trial, here, to);
  /* Transparent pixels have no colour, and so join only each other. */
  if (here.alpha == 0 || there.alpha == 0)
    return target.alpha == 0
           && fabs (here.alpha - there.alpha) <= trial->request.threshold * STEP
           && !is_walled (trial, to);
  if (target.alpha == 0)
    return fabs (here.alpha - there.alpha) <= trial->request.threshold * STEP
           && !is_walled (trial, to);
  return coverage_of (trial, here, to);
}

static void
flood_one (const Trial *trial, SfPoint seed, gfloat *union_coverage)
{
  const SfRequest *request = &trial->request;
  gint width = request->width, height = request->height;
  Color target = request->match == SF_MATCH_BOUNDARY ? boundary_color (trial)
                                                     : color_at (trial, seed);
  gfloat *coverage = g_new0 (gfloat, (gsize) width * height);
  SfPoint *queue = g_new (SfPoint, (gsize) width * height);
  gint length = 0;

  for (gint y = 0; y < height; y++)
    for (gint x = 0; x < width; x++)
      {
        gboolean on_border =
            x == 0 || y == 0 || x == width - 1 || y == height - 1;

        if (request->match == SF_MATCH_ALL
            || (request->from_border ? on_border : x == seed.x && y == seed.y))
          coverage[y * width + x] =
              (gfloat) coverage_of (trial, target, (SfPoint){ x, y });
        if (coverage[y * width + x] > 0)
          queue[length++] = (SfPoint){ x, y };
      }

  for (gint next = 0; next < length; next++)
    for (gint i = 0; i < 9; i++)
      {
        SfPoint from = queue[next],
                to = { from.x + i % 3 - 1, from.y + i / 3 - 1 };

        if (request->wrap)
          to = (SfPoint){ (to.x + width) % width, (to.y + height) % height };
        if ((i % 2 == 0 && !request->diagonal) || to.x < 0 || to.y < 0
            || to.x >= width || to.y >= height
            || coverage[to.y * width + to.x] > 0)
          continue;
        coverage[to.y * width + to.x] =
            (gfloat) step_to (trial, target, from, to);
        if (coverage[to.y * width + to.x] > 0)
          queue[length++] = to;
      }
  for (gint i = 0; i < width * height; i++)
    union_coverage[i] = MAX (union_coverage[i], coverage[i]);
  g_free (queue);
  g_free (coverage);
}

static gboolean
has_within (const SfRequest *request, const gfloat *coverage, SfPoint at,
            gboolean filled)
{
  gint radius = ABS (request->grow), width = request->width,
       height = request->height;

  for (gint dy = -radius; dy <= radius; dy++)
    for (gint dx = -radius; dx <= radius; dx++)
      {
        gint x = at.x + dx, y = at.y + dy;

        if (request->wrap)
          {
            x = (x % width + width) % width;
            y = (y % height + height) % height;
          }
        if (dx * dx + dy * dy <= radius * radius && x >= 0 && y >= 0
            && x < width && y < height
            && (coverage[y * width + x] > 0) == filled)
          return TRUE;
      }
  return FALSE;
}

gfloat *
oracle_coverage (const Trial *trial)
{
  const SfRequest *request = &trial->request;
  gfloat *coverage = g_new0 (gfloat, (gsize) request->width * request->height);

  for (gsize i = 0; i < request->n_seeds; i++)
    flood_one (trial, request->seeds[i], coverage);
  if (request->grow == 0)
    return coverage;

  gfloat *grown = g_new0 (gfloat, (gsize) request->width * request->height);

  for (gint i = 0; i < request->width * request->height; i++)
    {
      SfPoint at = { i % request->width, i / request->width };

      grown[i] = (gfloat) (request->grow > 0
                               ? has_within (request, coverage, at, TRUE)
                                     && !is_walled (trial, at)
                               : !has_within (request, coverage, at, FALSE));
    }
  g_free (coverage);
  return grown;
}

typedef struct
{
  gint width;
  guint8 *visits;
} Spans;

static void
count_visits (gint x, gint y, gint length, gpointer data)
{
  const Spans *spans = data;

  for (gint i = 0; i < length; i++)
    spans->visits[y * spans->width + x + i]++;
}

void
oracle_check (const Trial *trial)
{
  const SfRequest *request = &trial->request;
  g_autoptr (GError) error = NULL;
  g_autoptr (SfFill) fill = sf_fill_run (request, &error);
  gfloat *expected = oracle_coverage (trial);
  g_autofree guint8 *visits = g_malloc0_n (request->width, request->height);
  gint area = 0, left = G_MAXINT, top = G_MAXINT, right = 0, bottom = 0;

  g_assert_no_error (error);
  sf_fill_foreach_span (fill, count_visits, &(Spans){ request->width, visits });
  for (gint i = 0; i < request->width * request->height; i++)
    {
      gint x = i % request->width, y = i / request->width;
      gfloat actual = sf_fill_get_coverage (fill, x, y);

      if (fabsf (actual - expected[i]) > 1e-3f
          || visits[i] != (expected[i] > 0))
        g_error ("%s on %dx%d, match %d, metric %d: %d,%d has %g and %d spans, "
                 "not %g",
                 sf_algorithm_get_nick (request->algorithm), request->width,
                 request->height, request->match, request->metric, x, y, actual,
                 visits[i], expected[i]);
      if (expected[i] == 0)
        continue;
      area++;
      left = MIN (left, x);
      top = MIN (top, y);
      right = MAX (right, x + 1);
      bottom = MAX (bottom, y + 1);
    }

  SfRect box = sf_fill_get_box (fill),
         expected_box = area ? (SfRect){ left, top, right - left, bottom - top }
                             : (SfRect){ 0 };

  g_assert_cmpuint (sf_fill_get_area (fill), ==, area);
  g_assert_true (memcmp (&box, &expected_box, sizeof box) == 0);
  g_free (expected);
}
