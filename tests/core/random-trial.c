#include "random-trial.h"

#include <string.h>

#include "algorithms/flood.h"

#define PICK(rand, ...)                                                        \
  ((const gint[]){ __VA_ARGS__ })[g_rand_int_range (                           \
      rand, 0, sizeof ((gint[]){ __VA_ARGS__ }) / sizeof (gint))]

static gboolean
one_in (GRand *rand, gint odds)
{
  return g_rand_int_range (rand, 0, odds) == 0;
}

gint
random_side (GRand *rand)
{
  if (one_in (rand, 3))
    return g_rand_int_range (rand, 1, 140);
  return PICK (rand, 2, 2, 8, 16, 32, 64, 64, 64, 128, 128, 192)
         + g_rand_int_range (rand, -1, 2);
}

/* Open pixels stray from one colour by amounts on both sides of a threshold. */
static Picture *
add_colors (const Picture *open, gint threshold, GRand *rand)
{
  gint channels = g_rand_int_range (rand, 1, 5), base[4];
  Picture *picture = picture_new (open->width, open->height,
                                  g_rand_int_range (rand, 0, 3), channels);
  gint edge = threshold * 257, odds = PICK (rand, 4, 30, 100000);

  for (gint i = 0; i < channels; i++)
    base[i] = 257
              * (one_in (rand, 4) ? PICK (rand, 0, 255)
                                  : g_rand_int_range (rand, 0, 256));
  for (gint i = 0; i < open->width * open->height; i++)
    for (gint channel = 0; channel < channels; channel++)
      {
        gint value = open->pixels[i]
                         ? base[channel]
                         : (base[channel] + 128 * 257) % (256 * 257);

        if (one_in (rand, odds))
          value += PICK (rand, 1, edge / 2, edge - 1, edge, edge + 1,
                         edge + 257, edge * 3 / 2, 65535)
                   * PICK (rand, -1, 1);
        picture_set (picture, i % open->width, i / open->width, channel, value);
      }
  return picture;
}

/* The core takes Lab from its caller, so any made-up values will do. */
static Picture *
make_up_lab (const Picture *picture)
{
  gint channels = picture->source.channels;
  Picture *lab =
      picture_new (picture->width, picture->height, SF_SAMPLE_FLOAT, 4);
  gfloat *sample = (gfloat *) lab->pixels;

  for (gint y = 0; y < picture->height; y++)
    for (gint x = 0; x < picture->width; x++, sample += 4)
      {
        for (gint i = 0; i < 3; i++)
          sample[i] = (gfloat) (picture_get (picture, x, y, i % channels) >> 9)
                      - (i ? 64.0f : 0);
        picture_set (lab, x, y, 3,
                     channels % 2 ? 65535
                                  : picture_get (picture, x, y, channels - 1));
      }
  return lab;
}

static void
take_boundary_from (RandomTrial *random, SfPoint at)
{
  SfRequest *request = &random->trial.request;
  const Picture *picture = random->picture;
  gint channels = picture->source.channels;

  for (gint i = 0; i < 3; i++)
    request->boundary[i] =
        (gfloat) picture_get (picture, at.x, at.y, channels < 3 ? 0 : i)
        / 65535;
  request->boundary[3] =
      channels % 2
          ? 1
          : (gfloat) picture_get (picture, at.x, at.y, channels - 1) / 65535;
  if (random->lab)
    memcpy (request->boundary,
            random->lab->pixels
                + sizeof request->boundary * (at.y * picture->width + at.x),
            sizeof request->boundary);
}

static void
choose_rule (SfRequest *request, GRand *rand)
{
  const SfAlgorithmInfo *algorithm = &sf_algorithms[request->algorithm];
  gboolean does_floating = algorithm->flood_floating != NULL;

  request->diagonal = algorithm->does_diagonals && g_rand_boolean (rand);
  request->metric = g_rand_boolean (rand)
                        ? SF_METRIC_COMPOSITE
                        : g_rand_int_range (rand, 0, SF_N_METRICS);
  request->match = PICK (rand, SF_MATCH_SIMILAR, SF_MATCH_SIMILAR,
                         SF_MATCH_SIMILAR, SF_MATCH_BOUNDARY, SF_MATCH_ALL,
                         does_floating ? SF_MATCH_FLOATING : SF_MATCH_SIMILAR);
  request->wrap = one_in (rand, 5);
  request->from_border = one_in (rand, 6);
  if (request->match != SF_MATCH_FLOATING && one_in (rand, 5))
    request->edge = SF_EDGE_SOFT;
  else if (one_in (rand, 8))
    request->grow = g_rand_int_range (rand, -4, 5);
  /* A float cannot say whether a ratio or a product is exactly at the limit. */
  if (request->metric == SF_METRIC_HUE
      || request->metric == SF_METRIC_SATURATION
      || request->metric == SF_METRIC_VISIBLE)
    request->threshold += 0.31830989;
}

RandomTrial *
random_trial_new (const Picture *open, SfAlgorithm algorithm, GRand *rand)
{
  RandomTrial *random = g_new0 (RandomTrial, 1);
  SfRequest *request = &random->trial.request;
  gint threshold = PICK (rand, 0, 1, 15, 15, 40, 127);

  random->picture = add_colors (open, threshold, rand);
  for (gsize i = 0; i < G_N_ELEMENTS (random->seeds); i++)
    random->seeds[i] = (SfPoint){ g_rand_int_range (rand, 0, open->width),
                                  g_rand_int_range (rand, 0, open->height) };
  *request = picture_request (random->picture, random->seeds);
  request->algorithm = algorithm;
  request->threshold = threshold;
  request->n_seeds = PICK (rand, 1, 1, 1, 3);
  choose_rule (request, rand);

  if (sf_metric_needs_lab (request->metric))
    {
      random->trial.lab = random->lab = make_up_lab (random->picture);
      request->lab = &random->lab->source;
    }
  if (one_in (rand, 5))
    {
      random->trial.wall = random->wall =
          picture_new_shape (PICK (rand, SHAPE_BLOCKS, SHAPE_RINGS),
                             open->width, open->height, rand);
      request->wall = &random->wall->source;
    }
  if (g_rand_boolean (rand))
    picture_read_in_parts (random->picture);
  take_boundary_from (random, random->seeds[3]);
  random->trial.picture = random->picture;
  return random;
}

void
random_trial_free (RandomTrial *random)
{
  g_clear_pointer (&random->picture, picture_free);
  g_clear_pointer (&random->wall, picture_free);
  g_clear_pointer (&random->lab, picture_free);
  g_free (random);
}

static SfFill *
run (const SfRequest *request)
{
  g_autoptr (GError) error = NULL;
  SfFill *fill = sf_fill_run (request, &error);

  g_assert_no_error (error);
  return fill;
}

/* Whatever the paper and the points, the dry ones and the wall hold. */
static void
check_rooms (const RandomTrial *random, GRand *rand)
{
  SfRequest request = random->trial.request;
  g_autoptr (GError) error = NULL;
  SfPoint points[5];

  for (gsize i = 0; i < G_N_ELEMENTS (points); i++)
    points[i] = (SfPoint){ g_rand_int_range (rand, 0, request.width),
                           g_rand_int_range (rand, 0, request.height) };
  request.wrap = request.from_border = FALSE;
  request.edge = SF_EDGE_HARD;
  request.match = PICK (rand, SF_MATCH_SIMILAR, SF_MATCH_LINE_ART);
  request.close_gaps = PICK (rand, 0, 0, 7);
  request.fill_specks = PICK (rand, 0, 1, 30, SF_MAX_SPECK);
  request.keep_out = request.loop = points;
  request.n_keep_out = PICK (rand, 0, 1, 3);
  request.n_loop = PICK (rand, 0, 0, 5);

  g_autoptr (SfFill) fill = sf_fill_run (&request, &error);

  if (!fill)
    {
      g_assert_true (strstr (error->message, "no opening")
                     || strstr (error->message, "no part"));
      return;
    }
  for (gsize i = 0; i < request.n_keep_out; i++)
    g_assert_cmpfloat (sf_fill_get_coverage (fill, points[i].x, points[i].y),
                       ==, 0);
  for (gint i = 0; random->wall && i < request.width * request.height; i++)
    g_assert_true (
        random->wall->pixels[i]
        || sf_fill_get_coverage (fill, i % request.width, i / request.width)
               == 0);
}

/* It has no oracle here, but must stay within the wall, and its edge must only
 * add to it. */
static void
check_background (const RandomTrial *random, GRand *rand)
{
  SfRequest request = picture_request (random->picture, random->seeds);

  request.match = SF_MATCH_BACKGROUND;
  request.wall = random->trial.request.wall;
  request.threshold = PICK (rand, 0, 15, 15, 765);
  request.holes = PICK (rand, 0, 1, 9);

  g_autoptr (SfFill) hard = sf_fill_run (&request, NULL);

  request.edge = SF_EDGE_CLEAN;

  g_autoptr (SfFill) clean = sf_fill_run (&request, NULL);

  g_assert_true (!hard == !clean);
  for (gint i = 0; hard && i < request.width * request.height; i++)
    {
      gint x = i % request.width, y = i / request.width;
      gfloat coverage = sf_fill_get_coverage (clean, x, y);

      g_assert_cmpfloat (coverage, >=, sf_fill_get_coverage (hard, x, y));
      g_assert_true (coverage == 0 || !random->wall || random->wall->pixels[i]);
    }
}

void
random_trial_check_line_art (RandomTrial *random, GRand *rand)
{
  SfRequest *request = &random->trial.request;

  request->grow = 0;
  check_rooms (random, rand);

  g_autofree gfloat *plain = oracle_coverage (&random->trial);

  if (request->match != SF_MATCH_FLOATING)
    request->close_gaps =
        PICK (rand, 1, 2, 5, 12, 40, request->wrap ? 3 : SF_MAX_RADIUS);

  g_autoptr (SfFill) closed = run (request);

  if (request->edge == SF_EDGE_HARD && g_rand_boolean (rand))
    request->edge = SF_EDGE_CLEAN;
  request->grow = PICK (rand, 0, 0, 3, 70, -2);
  request->grow_to_line = g_rand_boolean (rand);
  request->feather = PICK (rand, 0, 0, 0, 1, 9, 100);

  g_autoptr (SfFill) shaped = run (request);

  for (gint i = 0; i < request->width * request->height; i++)
    {
      gint x = i % request->width, y = i / request->width;
      gboolean in_closed = sf_fill_get_coverage (closed, x, y) > 0,
               in_shaped = sf_fill_get_coverage (shaped, x, y) > 0;

      g_assert_true (!in_closed || plain[i] > 0);
      g_assert_true (!in_closed || in_shaped || request->grow < 0
                     || request->feather);
      g_assert_true (!in_shaped || !random->wall || random->wall->pixels[i]);
    }
  if (!request->from_border
      && plain[random->seeds[0].y * request->width + random->seeds[0].x] > 0)
    g_assert_cmpfloat (
        sf_fill_get_coverage (closed, random->seeds[0].x, random->seeds[0].y),
        >, 0);
  check_background (random, rand);
}
