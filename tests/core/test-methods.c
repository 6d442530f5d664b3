/* Each algorithm is the method that it claims to be. */
#include <pthread.h>

#include "oracle.h"

static const SfPoint corner = { 0, 0 };

static Picture *
new_shape (Shape shape, gint width, gint height)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_rand_int ());
  Picture *picture = picture_new_shape (shape, width, height, rand);

  picture->pixels[0] = 255;
  return picture;
}

static SfFill *
run (const Picture *picture, SfPoint seed, SfAlgorithm algorithm,
     gboolean diagonal)
{
  SfRequest request = picture_request (picture, &seed);
  g_autoptr (GError) error = NULL;

  request.algorithm = algorithm;
  request.diagonal = diagonal;
  request.record_order = picture->width < 1000;

  SfFill *fill = sf_fill_run (&request, &error);

  g_assert_no_error (error);
  return fill;
}

static void
check_tests_each_pixel_once (SfAlgorithm algorithm)
{
  for (gint i = 0; i < 20 * N_SHAPES; i++)
    {
      g_autoptr (Picture) picture = new_shape (i % N_SHAPES, 70 + i, 90);
      g_autoptr (SfFill) fill =
          run (picture, corner, algorithm, i / N_SHAPES % 2);
      const SfStats *stats = sf_fill_get_stats (fill);

      /* The seed is tested before the algorithm starts. */
      g_assert_cmpuint (stats->positive_tests + 1, ==, sf_fill_get_area (fill));
      g_assert_cmpuint (stats->marks, ==, sf_fill_get_area (fill));
      g_assert_cmpuint (stats->mark_reads, ==, 0);
    }
}

static void
test_shadow (void)
{
  check_tests_each_pixel_once (SF_ALGORITHM_SHADOW);
}

static void
test_graph (void)
{
  check_tests_each_pixel_once (SF_ALGORITHM_GRAPH);
}

static void
test_walk_has_no_work_list (void)
{
  for (Shape shape = 0; shape < N_SHAPES; shape++)
    {
      g_autoptr (Picture) picture = new_shape (shape, 50, 50);
      g_autoptr (Picture) blank = new_shape (SHAPE_BLANK, 50, 50);
      g_autoptr (SfFill) fill = run (picture, corner, SF_ALGORITHM_WALK, FALSE);
      g_autoptr (SfFill) easy = run (blank, corner, SF_ALGORITHM_WALK, FALSE);
      const SfStats *stats = sf_fill_get_stats (fill);

      g_assert_false (stats->walk_gave_up);
      g_assert_cmpuint (stats->peak_work, ==, 0);
      g_assert_cmpuint (stats->peak_bytes, ==,
                        sf_fill_get_stats (easy)->peak_bytes);
    }
}

static void
test_walk_hands_over (void)
{
  g_autoptr (Picture) picture = new_shape (SHAPE_BLANK, 900, 900);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  Trial trial = { .picture = picture,
                  .request = picture_request (picture, &corner) };

  for (gint i = 3 * 900; i < 900 * 900; i++)
    picture->pixels[i] = g_rand_int_range (rand, 0, 100) < 65 ? 255 : 0;

  g_autoptr (SfFill) fill = run (picture, corner, SF_ALGORITHM_WALK, FALSE);

  g_assert_true (sf_fill_get_stats (fill)->walk_gave_up);
  trial.request.algorithm = SF_ALGORITHM_WALK;
  oracle_check (&trial);
}

/* Steps from the corner, by relaxing until nothing changes. */
static gint *
find_distances (const Picture *picture)
{
  gint width = picture->width, count = width * picture->height;
  gint *steps = g_new0 (gint, count);

  for (gint i = 1; i < count; i++)
    steps[i] = count;
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (gint i = 0; i < count; i++)
        {
          gint beside[4] = { i - width, i + width, i % width ? i - 1 : -1,
                             (i + 1) % width ? i + 1 : -1 };

          for (gint k = 0; k < 4 && picture->pixels[i]; k++)
            if (beside[k] >= 0 && beside[k] < count
                && steps[beside[k]] + 1 < steps[i])
              {
                steps[i] = steps[beside[k]] + 1;
                changed = TRUE;
              }
        }
    }
  return steps;
}

static void
test_queue_goes_by_distance (void)
{
  for (Shape shape = 0; shape < N_SHAPES; shape++)
    {
      g_autoptr (Picture) picture = new_shape (shape, 70, 66);
      g_autoptr (SfFill) fill =
          run (picture, corner, SF_ALGORITHM_QUEUE, FALSE);
      g_autofree gint *steps = find_distances (picture);
      g_autofree gint *in_order = g_new0 (gint, sf_fill_get_area (fill) + 1);

      for (gint i = 0; i < 70 * 66; i++)
        in_order[sf_fill_get_order (fill, i % 70, i / 70)] = steps[i];
      for (guint64 i = 2; i <= sf_fill_get_area (fill); i++)
        g_assert_cmpint (in_order[i - 1], <=, in_order[i]);
    }
}

static void
test_index_set_takes_the_lowest (void)
{
  g_autoptr (Picture) picture = new_shape (SHAPE_BLANK, 70, 66);
  g_autoptr (SfFill) fill =
      run (picture, corner, SF_ALGORITHM_INDEX_SET, FALSE);

  for (gint i = 0; i < 70 * 66; i++)
    g_assert_cmpuint (sf_fill_get_order (fill, i % 70, i / 70), ==, i + 1);
}

static guint64
count_tests (const Picture *picture, SfAlgorithm algorithm)
{
  g_autoptr (SfFill) fill =
      run (picture, (SfPoint){ 100, 100 }, algorithm, FALSE);

  return sf_fill_get_stats (fill)->tests;
}

static void
test_fewer_tests (void)
{
  g_autoptr (Picture) picture = new_shape (SHAPE_BLANK, 200, 200);

  g_assert_cmpuint (count_tests (picture, SF_ALGORITHM_SPAN), <,
                    count_tests (picture, SF_ALGORITHM_SCANLINE));
  g_assert_cmpuint (count_tests (picture, SF_ALGORITHM_SCANLINE), <,
                    count_tests (picture, SF_ALGORITHM_STACK));
}

static void
test_no_aliases (void)
{
  g_autoptr (Picture) picture = new_shape (SHAPE_BLANK, 150, 150);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (gint i = 1; i < 150 * 150; i += 37)
    picture->pixels[i] = 0;
  for (SfAlgorithm algorithm = 0; algorithm < SF_N_ALGORITHMS; algorithm++)
    {
      g_autoptr (SfFill) fill =
          run (picture, (SfPoint){ 70, 70 }, algorithm, FALSE);
      guint32 *order = g_new (guint32, (gsize) 150 * 150);

      for (gint i = 0; i < 150 * 150; i++)
        order[i] = sf_fill_get_order (fill, i % 150, i / 150);
      g_assert_cmpuint (sf_fill_get_last_order (fill), ==,
                        sf_fill_get_area (fill));
      g_assert_true (g_hash_table_add (
          seen, g_bytes_new_take (order, sizeof *order * 150 * 150)));
    }
}

static gpointer
fill_recursively (gpointer algorithm)
{
  g_autoptr (Picture) blank = new_shape (SHAPE_BLANK, 8192, 8192);
  g_autoptr (Picture) serpent = new_shape (SHAPE_SERPENT, 2047, 2048);
  g_autoptr (SfFill) whole =
      run (blank, (SfPoint){ 4000, 4000 }, GPOINTER_TO_INT (algorithm), FALSE);
  g_autoptr (SfFill) winding =
      run (serpent, corner, GPOINTER_TO_INT (algorithm), FALSE);

  g_assert_cmpuint (sf_fill_get_area (whole), ==, (guint64) 8192 * 8192);
  g_assert_cmpuint (sf_fill_get_area (winding), ==, 1024 * 2048 + 1023);
  return NULL;
}

/* GThread cannot set a stack size. */
static void
test_small_stack (gconstpointer algorithm)
{
  pthread_attr_t attributes;
  pthread_t thread;

  pthread_attr_init (&attributes);
  g_assert_cmpint (pthread_attr_setstacksize (&attributes, (gsize) 256 * 1024),
                   ==, 0);
  g_assert_cmpint (pthread_create (&thread, &attributes, fill_recursively,
                                   (gpointer) algorithm),
                   ==, 0);
  pthread_join (thread, NULL);
  pthread_attr_destroy (&attributes);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/methods/shadow-tests-each-pixel-once", test_shadow);
  g_test_add_func ("/methods/graph-tests-each-pixel-once", test_graph);
  g_test_add_func ("/methods/walk-has-no-work-list",
                   test_walk_has_no_work_list);
  g_test_add_func ("/methods/walk-hands-over", test_walk_hands_over);
  g_test_add_func ("/methods/queue-goes-by-distance",
                   test_queue_goes_by_distance);
  g_test_add_func ("/methods/index-set-takes-the-lowest",
                   test_index_set_takes_the_lowest);
  g_test_add_func ("/methods/span-scanline-stack", test_fewer_tests);
  g_test_add_func ("/methods/no-aliases", test_no_aliases);
  g_test_add_data_func ("/methods/small-stack/recursive",
                        GINT_TO_POINTER (SF_ALGORITHM_RECURSIVE),
                        test_small_stack);
  g_test_add_data_func ("/methods/small-stack/scanline-recursive",
                        GINT_TO_POINTER (SF_ALGORITHM_SCANLINE_RECURSIVE),
                        test_small_stack);
  return g_test_run ();
}
