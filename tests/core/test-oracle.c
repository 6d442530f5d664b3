/* Every algorithm, rule and instruction level against the oracle. */
#include "random-trial.h"

#define ROUNDS 60

static GRand *
new_rand (void)
{
  return g_rand_new_with_seed (g_test_rand_int ());
}

static void
check_shapes (SfAlgorithm algorithm, gint rounds)
{
  g_autoptr (GRand) rand = new_rand ();

  for (gint i = 0; i < rounds * N_SHAPES; i++)
    {
      g_autoptr (Picture) open = picture_new_shape (
          i % N_SHAPES, random_side (rand), random_side (rand), rand);
      g_autoptr (RandomTrial) random = random_trial_new (open, algorithm, rand);
      Trial plain = { .picture = open,
                      .request = picture_request (open, random->seeds) };

      plain.request.algorithm = algorithm;
      plain.request.diagonal = random->trial.request.diagonal;
      oracle_check (&plain);
      oracle_check (&random->trial);
    }
}

static void
test_algorithm (gconstpointer algorithm)
{
  check_shapes (GPOINTER_TO_INT (algorithm), ROUNDS);
}

static void
test_level (gconstpointer level)
{
  g_setenv ("SPANFILL_SIMD", level, TRUE);
  g_assert_cmpstr (sf_simd_level (), ==, level);
  check_shapes (SF_ALGORITHM_AUTO, 2 * ROUNDS);
  g_unsetenv ("SPANFILL_SIMD");
}

/* Large enough for matching to take many tiles at a time. */
static void
test_wide_pictures (void)
{
  g_autoptr (GRand) rand = new_rand ();

  for (gint i = 0; i < N_SHAPES; i++)
    {
      g_autoptr (Picture) open = picture_new_shape (i, 4200 + i, 200 + i, rand);
      g_autoptr (RandomTrial) random =
          random_trial_new (open, SF_ALGORITHM_AUTO, rand);

      oracle_check (&random->trial);
    }
}

static void
test_line_art (void)
{
  g_autoptr (GRand) rand = new_rand ();

  for (gint i = 0; i < ROUNDS * N_SHAPES; i++)
    {
      g_autoptr (Picture) open = picture_new_shape (
          i % N_SHAPES, random_side (rand), random_side (rand), rand);
      g_autoptr (RandomTrial) random =
          random_trial_new (open, i % SF_N_ALGORITHMS, rand);

      random_trial_check_line_art (random, rand);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gint i = 0; i < SF_N_ALGORITHMS; i++)
    {
      g_autofree gchar *path =
          g_strconcat ("/oracle/algorithm/", sf_algorithm_get_nick (i), NULL);

      g_test_add_data_func (path, GINT_TO_POINTER (i), test_algorithm);
    }
  g_test_add_data_func ("/oracle/level/c", "c", test_level);
  g_test_add_data_func ("/oracle/level/fastest", sf_simd_level (), test_level);
  g_test_add_func ("/oracle/wide-pictures", test_wide_pictures);
  g_test_add_func ("/oracle/line-art", test_line_art);
  return g_test_run ();
}
