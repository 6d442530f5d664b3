/* Pictures that are large enough for the core to share its work. */
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "api/flats.h"
#include "memory-limit.h"
#include "random-trial.h"

typedef struct
{
  SfThreadFunc func;
  gpointer data;
  gint index, count;
} Call;

static gint turns;
static gboolean is_in_turn;

static void *
make_call (void *data)
{
  const Call *call = data;

  call->func (call->index, call->count, call->data);
  return NULL;
}

/* A thread that cannot start makes its call here, as if it had been slow. */
static void
run_threads (gint count, SfThreadFunc func, gpointer data)
{
  pthread_t threads[SF_MAX_THREADS];
  gboolean started[SF_MAX_THREADS];
  Call calls[SF_MAX_THREADS];

  turns++;
  is_in_turn = TRUE;
  for (gint i = 0; i < count; i++)
    {
      calls[i] = (Call){ func, data, i, count };
      started[i] =
          i + 1 < count
          && pthread_create (&threads[i], NULL, make_call, &calls[i]) == 0;
      if (!started[i])
        make_call (&calls[i]);
    }
  for (gint i = 0; i < count; i++)
    if (started[i])
      pthread_join (threads[i], NULL);
  is_in_turn = FALSE;
}

static SfThreads
some_threads (gint round)
{
  return (SfThreads){ 2 + round % 3 * 3, run_threads };
}

static void
test_oracle (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_rand_int ());

  for (gint round = 0; round < N_SHAPES; round++)
    {
      g_autoptr (Picture) open = picture_new_shape (
          round, round % 2 ? 1300 : 2100, round % 2 ? 1500 : 900, rand);
      g_autoptr (RandomTrial) random =
          random_trial_new (open, SF_ALGORITHM_AUTO, rand);

      random->trial.request.threads = some_threads (round);
      oracle_check (&random->trial);
    }
}

/* In a space whose channels are X, Y and Z, and hold linear light. */
static Picture *
convert_to_lab (const Picture *picture)
{
  Picture *lab =
      picture_new (picture->width, picture->height, SF_SAMPLE_FLOAT, 4);
  gint channels = picture->source.channels;

  for (gsize i = 0; i < (gsize) picture->width * picture->height; i++)
    {
      const guint8 *pixel = picture->pixels + i * channels;
      gdouble x = cbrt (pixel[0] / 255.0), y = cbrt (pixel[1] / 255.0),
              z = cbrt (pixel[2] / 255.0);
      gfloat *out = (gfloat *) lab->pixels + 4 * i;

      out[0] = (gfloat) (116 * y - 16);
      out[1] = (gfloat) (500 * (x - y));
      out[2] = (gfloat) (200 * (y - z));
      out[3] = channels == 4 ? (gfloat) pixel[3] / 255 : 1;
    }
  return lab;
}

static void
test_lab_matching (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  SfSpace space = { .to_xyz = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

  for (gint i = 0; i < 3 * 256; i++)
    space.linear[i / 256][i % 256] = (gfloat) (i % 256) / 255;
  for (gint round = 0; round < 2; round++)
    {
      gint channels = 4 - round;
      g_autoptr (Picture) picture =
          picture_new (2000, 2000, SF_SAMPLE_U8, channels);

      for (gint i = 0; i < 2000 * 2000 * channels; i++)
        picture->pixels[i] = i < channels ? 128
                             : i % channels == 3
                                 ? 5 * g_rand_int_range (rand, 0, 20)
                                 : g_rand_int_range (rand, 118, 139);

      g_autoptr (Picture) lab = convert_to_lab (picture);
      Trial trial = { picture, NULL, lab,
                      picture_request (picture, &(SfPoint){ 0, 0 }) };

      picture->source.as_lab = &space;
      trial.request.lab = &picture->source;
      trial.request.metric = SF_METRIC_DELTA_E;
      trial.request.threshold = 12;
      trial.request.diagonal = TRUE;
      trial.request.match = round ? SF_MATCH_ALL : SF_MATCH_SIMILAR;
      trial.request.threads = some_threads (round);
      turns = 0;
      oracle_check (&trial);
      g_assert_cmpint (turns, >, 0);
    }
}

static void
assert_same_fills (const SfFill *a, const SfFill *b, SfRect tiles)
{
  g_assert_cmpuint (sf_fill_get_area (a), ==, sf_fill_get_area (b));
  for (gint i = 0; i < tiles.width * tiles.height; i++)
    {
      gint column = i % tiles.width, row = i / tiles.width;

      g_assert_cmpmem (
          sf_fill_get_tile_bits (a, column, row), SF_TILE * sizeof (guint64),
          sf_fill_get_tile_bits (b, column, row), SF_TILE * sizeof (guint64));
      for (gint k = 0;
           k < SF_TILE * SF_TILE
           && sf_fill_get_tile_kind (a, column, row) == SF_TILE_SOFT;
           k++)
        g_assert_true (sf_fill_get_coverage (a, column * SF_TILE + k % SF_TILE,
                                             row * SF_TILE + k / SF_TILE)
                       == sf_fill_get_coverage (b,
                                                column * SF_TILE + k % SF_TILE,
                                                row * SF_TILE + k / SF_TILE));
    }
}

#define WIDTH 2000
#define HEIGHT 1200

/* Strokes with grey flanks, on paper that is open at the corner. */
static Picture *
draw_strokes (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  Picture *picture = picture_new (WIDTH, HEIGHT, SF_SAMPLE_U8, 1);

  memset (picture->pixels, 255, (gsize) WIDTH * HEIGHT);
  for (gint stroke = 0; stroke < 500; stroke++)
    {
      gint x = g_rand_int_range (rand, 80, WIDTH - 80),
           y = g_rand_int_range (rand, 80, HEIGHT - 80);
      gint run = g_rand_int_range (rand, -70, 70),
           rise = g_rand_int_range (rand, -70, 70);

      for (gint i = 0; i < 70 * 9; i++)
        {
          guint8 *pixel =
              &picture->pixels[(y + rise * (i / 9) / 70 + i % 3) * WIDTH + x
                               + run * (i / 9) / 70 + i % 9 / 3];

          *pixel = MIN (*pixel, i % 9 == 4 ? 0 : i % 2 ? 120 : 237);
        }
    }
  return picture;
}

static const SfPoint corner = { 0, 0 }, middle = { 900, 20 };

static SfRequest
request_with_stage (const Picture *picture, gint stage)
{
  SfRequest request = picture_request (picture, &corner);

  switch (stage)
    {
    case 0:
      request.close_gaps = 12;
      request.edge = SF_EDGE_CLEAN;
      break;
    case 1:
      request.match = SF_MATCH_LINE_ART;
      request.grow = 3;
      break;
    case 2:
      request.edge = SF_EDGE_SOFT;
      request.feather = 5;
      break;
    case 3:
      request.match = SF_MATCH_FLOATING;
      request.diagonal = TRUE;
      break;
    case 4:
      request.match = SF_MATCH_FLOATING;
      request.metric = SF_METRIC_SUM;
      request.grow = -2;
      break;
    case 5:
      request.match = SF_MATCH_ALL;
      request.metric = SF_METRIC_VALUE;
      break;
    default:
      request.keep_out = &middle;
      request.n_keep_out = 1;
      request.wall = request.picture;
    }
  return request;
}

#define N_STAGES 7

static void
test_every_stage (void)
{
  g_autoptr (Picture) picture = draw_strokes ();

  for (gint stage = 0; stage < N_STAGES; stage++)
    {
      SfRequest request = request_with_stage (picture, stage);
      g_autoptr (SfFill) alone = sf_fill_run (&request, NULL);

      turns = 0;
      request.threads = some_threads (stage);

      g_autoptr (SfFill) shared = sf_fill_run (&request, NULL);

      g_assert_cmpint (turns, >, 0);
      assert_same_fills (
          alone, shared,
          (SfRect){ 0, 0, WIDTH / SF_TILE + 1, HEIGHT / SF_TILE + 1 });
    }
}

static void
add_to_hash (const SfColorRun *run, gpointer hash)
{
  g_checksum_update (hash, (const guchar *) run, sizeof *run);
}

static gchar *
hash_flats (const Picture *picture, SfThreads threads)
{
  g_autoptr (SfPage) page = sf_page_analyse (&picture->source, WIDTH, HEIGHT,
                                             NULL, NULL, NULL, threads, NULL);
  g_autoptr (SfFlats) flats = sf_flats_run (
      page,
      &(SfFlatsRequest){ .unhinted = SF_UNHINTED_DISTINCT, .detail = 0.8 },
      NULL);
  g_autoptr (GChecksum) hash = g_checksum_new (G_CHECKSUM_MD5);

  g_assert_cmpuint (sf_flats_count_regions (flats), >, 20);
  sf_flats_foreach_run (flats, SF_MAP_COLORS, (SfRect){ 0, 0, WIDTH, HEIGHT },
                        add_to_hash, hash);
  return g_strdup (g_checksum_get_string (hash));
}

static void
test_flats (void)
{
  g_autoptr (Picture) picture = draw_strokes ();
  g_autofree gchar *alone = hash_flats (picture, (SfThreads){ 0 });

  turns = 0;

  g_autofree gchar *shared = hash_flats (picture, some_threads (1));

  g_assert_cmpint (turns, >, 0);
  g_assert_cmpstr (alone, ==, shared);
}

static void
test_small_fill (void)
{
  g_autoptr (Picture) picture = picture_new (WIDTH, HEIGHT, SF_SAMPLE_U8, 1);

  for (gint i = 0; i < 200; i++)
    memset (picture->pixels + (gsize) i * WIDTH, 255, 200);
  turns = 0;
  for (gint stage = 0; stage < 5; stage++)
    {
      SfRequest request = request_with_stage (picture, stage);

      request.threads = some_threads (stage);

      g_autoptr (SfFill) fill = sf_fill_run (&request, NULL);

      g_assert_cmpuint (sf_fill_get_area (fill), >, (guint64) 190 * 190);
    }
  g_assert_cmpint (turns, ==, 0);
}

static gboolean
cancel_after_turns (gdouble fraction, gpointer limit)
{
  g_assert_false (is_in_turn);
  return turns < GPOINTER_TO_INT (limit);
}

/* Under LeakSanitizer, this also shows that nothing is lost. */
static void
test_cancel (void)
{
  g_autoptr (Picture) picture = draw_strokes ();
  SfRequest request = request_with_stage (picture, 0);

  request.threads = some_threads (0);
  request.progress = cancel_after_turns;
  for (gint limit = 1; limit < 16; limit *= 2)
    {
      g_autoptr (GError) error = NULL;

      turns = 0;
      request.progress_data = GINT_TO_POINTER (limit);
      g_assert_null (sf_fill_run (&request, &error));
      g_assert_error (error, SF_ERROR, SF_ERROR_CANCELLED);
    }
}

/* Each tile has part of a slanted line, and so needs memory of its own. */
static const guint8 *
read_dots (gpointer data, gint thread, const SfRect *part, gsize *stride)
{
  static const guint8 dots[2 * SF_READ_WIDTH + SF_TILE] = {
    [10] = 255, [74] = 255
  };

  *stride = 1;
  return dots;
}

static void
test_out_of_memory (void)
{
  if (!g_test_subprocess ())
    {
      g_test_trap_subprocess (NULL, 120 * (guint64) G_USEC_PER_SEC, 0);
      g_test_trap_assert_passed ();
      return;
    }
  for (gint round = 0; round < 3; round++)
    {
      g_autoptr (GError) error = NULL;
      SfRequest request = {
        .width = 60000,
        .height = 60000,
        .picture = &(SfSource){ .channels = 1, .read = read_dots },
        .seeds = &corner,
        .n_seeds = 1,
        .diagonal = TRUE,
        .match = round ? SF_MATCH_ALL : SF_MATCH_SIMILAR,
        .threads = some_threads (round),
      };

      turns = 0;
      limit_memory (200 << 20);
      g_assert_null (sf_fill_run (&request, &error));
      g_assert_error (error, SF_ERROR, SF_ERROR_NO_MEMORY);
      g_assert_cmpint (turns, >, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/equal-the-oracle", test_oracle);
  g_test_add_func ("/threads/share-lab-matching", test_lab_matching);
  g_test_add_func ("/threads/change-no-stage", test_every_stage);
  g_test_add_func ("/threads/change-no-flats", test_flats);
  g_test_add_func ("/threads/small-fill-starts-none", test_small_fill);
  g_test_add_func ("/threads/cancel", test_cancel);
  g_test_add_func ("/large/out-of-memory", test_out_of_memory);
  return g_test_run ();
}
