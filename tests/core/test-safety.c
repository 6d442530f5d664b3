/* Limits, cancelling, threads and memory. */
#include <math.h>
#include <string.h>

#include "api/flats.h"
#include "base/radix.h"
#include "memory-limit.h"
#include "random-trial.h"

static const SfPoint corner = { 0, 0 };

static void
assert_refused (const SfRequest *request, SfError code, const gchar *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (sf_fill_run (request, &error));
  g_assert_error (error, SF_ERROR, (gint) code);
  if (!strstr (error->message, words))
    g_error ("\"%s\" lacks \"%s\"", error->message, words);
}

/* A picture of any size that repeats one tile, and so takes no memory. */
static const guint8 *
read_repeating (gpointer data, gint thread, const SfRect *part, gsize *stride)
{
  const Picture *tiles = data;

  *stride = tiles->source.stride;
  return tiles->pixels + part->y % SF_TILE * *stride + part->x % SF_TILE;
}

static SfRequest
repeating_request (Picture *tiles, gint width, gint height)
{
  SfRequest request = picture_request (tiles, &corner);

  tiles->source.pixels = NULL;
  tiles->source.read = read_repeating;
  tiles->source.data = tiles;
  request.width = width;
  request.height = height;
  return request;
}

static Picture *
new_tiles (gboolean with_dots)
{
  Picture *tiles = picture_new (SF_WIDEST_READ + SF_TILE + 2, 2 * SF_TILE + 2,
                                SF_SAMPLE_U8, 1);

  for (gint y = 30; y < tiles->height && with_dots; y += SF_TILE)
    for (gint x = 30; x < tiles->width; x += SF_TILE)
      picture_set (tiles, x, y, 0, 65535);
  return tiles;
}

static void
test_past_two_to_the_33 (void)
{
  g_autoptr (Picture) tiles = new_tiles (FALSE);
  SfRequest request = repeating_request (tiles, 92683, 92682);
  g_autoptr (SfFill) fill = sf_fill_run (&request, NULL);

  g_assert_cmpuint (sf_fill_get_area (fill), ==, (guint64) 92683 * 92682);
  g_assert_cmpuint (sf_fill_get_area (fill), >, (guint64) 1 << 33);
}

static void
test_limits (void)
{
  g_autoptr (Picture) tiles = new_tiles (FALSE);
  SfRequest request = repeating_request (tiles, 300000, 300000);

  assert_refused (&request, SF_ERROR_TOO_LARGE, "300000x300000");
  request = repeating_request (tiles, G_MAXINT, 1);
  assert_refused (&request, SF_ERROR_TOO_LARGE, "1073741824 pixels a side");
  request = repeating_request (tiles, 0, 5);
  assert_refused (&request, SF_ERROR_INVALID, "empty");
  request = repeating_request (tiles, 5, 5);
  request.threshold = NAN;
  assert_refused (&request, SF_ERROR_INVALID, "threshold");
}

static guint64
peak_bytes (gint side, SfAlgorithm algorithm, gint gap)
{
  g_autoptr (Picture) tiles = new_tiles (TRUE);
  SfRequest request = repeating_request (tiles, side, side);

  request.algorithm = algorithm;
  request.close_gaps = gap;

  g_autoptr (SfFill) fill = sf_fill_run (&request, NULL);

  g_assert_cmpuint (sf_fill_get_area (fill), >, (guint64) side * side / 2);
  return sf_fill_get_stats (fill)->peak_bytes;
}

static void
test_memory_in_proportion (void)
{
  g_assert_cmpuint (peak_bytes (6477, SF_ALGORITHM_AUTO, 0), <=,
                    12 * peak_bytes (2048, SF_ALGORITHM_AUTO, 0));
  g_assert_cmpuint (peak_bytes (6477, SF_ALGORITHM_SPAN, 0), <=,
                    12 * peak_bytes (2048, SF_ALGORITHM_SPAN, 0));
  g_assert_cmpuint (peak_bytes (6477, SF_ALGORITHM_AUTO, 16), <=,
                    12 * peak_bytes (2048, SF_ALGORITHM_AUTO, 16));
  g_assert_cmpuint (peak_bytes (4096, SF_ALGORITHM_AUTO, 0), <,
                    4096 * 4096 / 2);
}

static void
test_out_of_memory (void)
{
  if (!g_test_subprocess ())
    {
      g_test_trap_subprocess (NULL, 60 * (guint64) G_USEC_PER_SEC, 0);
      g_test_trap_assert_passed ();
      return;
    }

  g_autoptr (Picture) tiles = new_tiles (TRUE);

  for (SfAlgorithm algorithm = 0; algorithm < SF_N_ALGORITHMS; algorithm++)
    {
      SfRequest request = repeating_request (tiles, 60000, 60000);

      request.algorithm = algorithm;
      request.record_order = algorithm != SF_ALGORITHM_AUTO;
      limit_memory (100 << 20);
      assert_refused (&request, SF_ERROR_NO_MEMORY, "Out of memory");
    }

  SfRequest request = repeating_request (tiles, 16000, 16000);

  request.close_gaps = 8;
  request.feather = 8;
  limit_memory (100 << 20);
  assert_refused (&request, SF_ERROR_NO_MEMORY, "Out of memory");
}

typedef struct
{
  gint calls_left;
  gdouble fraction;
} Countdown;

static gboolean
count_down (gdouble fraction, gpointer data)
{
  Countdown *countdown = data;

  g_assert_true (fraction >= countdown->fraction && fraction <= 1);
  countdown->fraction = fraction;
  return countdown->calls_left-- > 0;
}

/* Under LeakSanitizer, this also shows that no way out loses memory. */
static void
test_cancel_at_every_report (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) picture = picture_new_shape (SHAPE_RINGS, 200, 130, rand);

  for (SfAlgorithm algorithm = 0; algorithm < SF_N_ALGORITHMS; algorithm++)
    {
      SfRequest request = picture_request (picture, &corner);
      Countdown countdown = { G_MAXINT, 0 };

      request.algorithm = algorithm;
      request.close_gaps = request.feather = 2;
      request.edge = SF_EDGE_CLEAN;
      request.progress = count_down;
      request.progress_data = &countdown;
      sf_fill_free (sf_fill_run (&request, NULL));
      g_assert_cmpfloat (countdown.fraction, ==, 1);
      for (gint reports = G_MAXINT - countdown.calls_left; reports--;)
        {
          countdown = (Countdown){ reports, 0 };
          assert_refused (&request, SF_ERROR_CANCELLED, "cancelled");
        }
    }
}

static void
test_cancel_analysis (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (Picture) picture = picture_new_shape (SHAPE_RINGS, 200, 130, rand);
  Countdown countdown = { G_MAXINT, 0 };

  sf_page_free (sf_page_analyse (&picture->source, 200, 130, NULL, count_down,
                                 &countdown, (SfThreads){ 0 }, NULL));
  g_assert_cmpfloat (countdown.fraction, ==, 1);
  for (gint reports = G_MAXINT - countdown.calls_left; reports--;)
    {
      g_autoptr (GError) error = NULL;

      countdown = (Countdown){ reports, 0 };
      g_assert_null (sf_page_analyse (&picture->source, 200, 130, NULL,
                                      count_down, &countdown, (SfThreads){ 0 },
                                      &error));
      g_assert_error (error, SF_ERROR, SF_ERROR_CANCELLED);
    }
}

static void
count_colored (const SfColorRun *run, gpointer data)
{
  g_assert_cmpuint (run->color, !=, SF_NO_COLOR);
  g_assert_cmpint (run->end, >, run->x);
  *(gint *) data += run->end - run->x;
}

static void
carry_from_anywhere (const SfPage *page, GRand *rand)
{
  gint width = random_side (rand), height = random_side (rand);
  g_autoptr (Picture) shape = picture_new_shape (
      g_rand_int_range (rand, 0, N_SHAPES), width, height, rand);
  g_autoptr (SfPage) before = sf_page_analyse (
      &shape->source, width, height, NULL, NULL, NULL, (SfThreads){ 0 }, NULL);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (SfColorRun));

  for (gint y = 0; y < height; y++)
    g_array_append_vals (runs, &(SfColorRun){ 0, width, y, 5 + y % 2 }, 1);

  g_autoptr (GArray) dots =
      sf_page_elect (page,
                     &(SfElection){ (SfColorRun *) runs->data,
                                    runs->len,
                                    0.5,
                                    FALSE,
                                    before,
                                    { width, -height } },
                     NULL, NULL);

  for (guint i = 0; i < dots->len; i++)
    g_assert_cmpuint (g_array_index (dots, SfColorRun, i).color - 5, <, 2);
}

static void
test_flats_cover_any_page (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_rand_int ());

  for (gint round = 0; round < 300; round++)
    {
      gint width = random_side (rand), height = random_side (rand), colored = 0;
      g_autoptr (Picture) open =
          picture_new_shape (round % N_SHAPES, width, height, rand);
      g_autoptr (RandomTrial) random = random_trial_new (open, 0, rand);
      SfHint hints[] = { { random->seeds, 1, 0, .doubt = 0.5f },
                         { random->seeds + 1, 1, .color = 1 },
                         { random->seeds, 4, 1, TRUE,
                           .stays_within = round % 8 > 3 },
                         { random->seeds + 1, 3, .color = 2 } };
      SfWalls walls = { hints + 2, round % 3, { round % 7, 0 } };
      g_autoptr (SfPage) page =
          sf_page_analyse (&(round % 2 ? open : random->picture)->source, width,
                           height, &walls, NULL, NULL, (SfThreads){ 0 }, NULL);
      SfFlatsRequest request = {
        .hints = hints,
        .n_hints = round % 4,
        .drawn = &(SfColorRun){ 0, width, height / 2, 1 },
        .n_drawn = round % 3 == 0,
        .rgbs = (guint32[]){ 1, 2, SF_NO_RGB },
        .n_colors = 3,
        .unhinted = round % 5 ? SF_UNHINTED_SPREAD : SF_UNHINTED_DISTINCT,
        .detail = g_rand_double (rand),
        .wants_maps = TRUE,
      };
      g_autoptr (SfFlats) flats = sf_flats_run (page, &request, NULL);

      sf_flats_foreach_run (flats, SF_MAP_COLORS,
                            (SfRect){ 0, 0, width, height }, count_colored,
                            &colored);
      g_assert_cmpint (colored, ==, (gint64) width * height);
      if (round % 16 == 0)
        carry_from_anywhere (page, rand);
    }
}

static gpointer
run_trials (gpointer seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (GPOINTER_TO_UINT (seed));

  for (gint i = 0; i < 100; i++)
    {
      g_autoptr (Picture) open = picture_new_shape (
          i % N_SHAPES, random_side (rand), random_side (rand), rand);
      g_autoptr (RandomTrial) random =
          random_trial_new (open, i % SF_N_ALGORITHMS, rand);

      oracle_check (&random->trial);
      random_trial_check_line_art (random, rand);
    }
  return NULL;
}

static void
test_two_at_once (void)
{
  GThread *other = g_thread_new ("other", run_trials, GUINT_TO_POINTER (1));

  run_trials (GUINT_TO_POINTER (2));
  g_thread_join (other);
}

static void
test_odd_floats (void)
{
  static const gfloat odd[] = { NAN,    INFINITY, -INFINITY, 1e30f, -1e30f,
                                1e-42f, -0.0f,    0.5f,      1 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_rand_int ());

  for (gint round = 0; round < 600; round++)
    {
      g_autoptr (Picture) picture = picture_new (70, 9, SF_SAMPLE_FLOAT, 4);
      gfloat *samples = (gfloat *) picture->pixels;
      SfRequest request = picture_request (picture, &corner);

      for (gint i = 0; i < 70 * 9 * 4; i++)
        samples[i] = g_rand_int_range (rand, 0, 12)
                         ? 0.5f
                         : odd[g_rand_int_range (rand, 0, G_N_ELEMENTS (odd))];
      request.lab = request.picture;
      request.metric = round % SF_N_METRICS;
      request.edge = round % 3;
      request.grow = round % 5 == 0;
      request.grow_to_line = TRUE;

      g_autoptr (SfFill) fill = sf_fill_run (&request, NULL);

      g_assert_nonnull (fill);
      for (gint i = 0; i < 70 * 9 && !request.grow && samples[3] > 0; i++)
        if (samples[4 * i + 3] > 0 && isnan (samples[(gsize) 4 * i]))
          g_assert_cmpfloat (sf_fill_get_coverage (fill, i % 70, i / 70), ==,
                             0);
    }
}

/* As large as a door is where pointers have 32 bits. */
typedef struct
{
  guint32 key, rest[5];
} Record;

static guint64
key_of_record (gconstpointer record)
{
  return ((const Record *) record)->key;
}

static void
test_sorting_any_size (void)
{
  SfJob job = { 0 };
  SfList list = { 0 };

  for (guint32 i = 0; i < 1000; i++)
    SF_LIST_PUSH (&job, &list, Record, i * 7 % 1000, { [4] = i * 7 % 1000 });
  sf_list_sort_by_keys (&job, &list, sizeof (Record),
                        (SfKeyFunc[]){ key_of_record, NULL });
  for (guint32 i = 0; i < 1000; i++)
    {
      g_assert_cmpuint (SF_LIST_AT (&list, Record, i).key, ==, i);
      g_assert_cmpuint (SF_LIST_AT (&list, Record, i).rest[4], ==, i);
    }
  sf_job_free_all (&job);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/safety/limits", test_limits);
  g_test_add_func ("/safety/cancel-at-every-report",
                   test_cancel_at_every_report);
  g_test_add_func ("/safety/cancel-analysis", test_cancel_analysis);
  g_test_add_func ("/safety/flats-cover-any-page", test_flats_cover_any_page);
  g_test_add_func ("/safety/two-at-once", test_two_at_once);
  g_test_add_func ("/safety/sorting-any-size", test_sorting_any_size);
  g_test_add_func ("/safety/odd-floats", test_odd_floats);
  g_test_add_func ("/large/past-two-to-the-33", test_past_two_to_the_33);
  g_test_add_func ("/large/memory-in-proportion", test_memory_in_proportion);
  g_test_add_func ("/large/out-of-memory", test_out_of_memory);
  return g_test_run ();
}
