/* Any text, rows of a table too, is either refused with a message, or colours
 * the whole page and is read back as it is written. `fills` has the same
 * reader. Walls are refused or drawn. */
#include "flats/result.h"
#include "fuzz.h"
#include "start-gegl.h"

#define SIDE 40

static SfPage *
make_page (const SfWalls *walls)
{
  static guint8 pixels[SIDE * SIDE];

  for (gint i = 0; i < SIDE * SIDE; i++)
    pixels[i] = i % SIDE % 13 == 7 || (i / SIDE == 20 && i % 9) ? 0 : 255;
  return sf_page_analyse (
      &(SfSource){ .channels = 1, .pixels = pixels, .stride = SIDE }, SIDE,
      SIDE, walls, NULL, NULL, (SfThreads){ 0 }, NULL);
}

static void
check_run (const SfColorRun *run, gpointer n_colors)
{
  g_assert_cmpuint (run->color, <, *(guint32 *) n_colors);
}

static void
try_as_walls (const gchar *text)
{
  g_autoptr (FillHintList) walls = fill_hint_list_new ();

  if (!fill_hint_list_read_walls (walls, text, FILL_HINT_NEW, NULL))
    return;

  g_autoptr (GArray) strokes = fill_hint_list_lend (walls, TRUE);
  g_autoptr (SfPage) page = make_page (
      &(SfWalls){ .strokes = (SfHint *) strokes->data, .count = strokes->len });

  g_assert_nonnull (page);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  static SfPage *page;

  if (!page)
    {
      fuzz_start_gegl ();
      page = make_page (NULL);
    }

  g_autofree gchar *text = g_strndup (size ? (const gchar *) data : "", size);
  g_autoptr (GError) error = NULL;
  g_autoptr (FillHintList) hints = fill_hint_list_new (),
                           again = fill_hint_list_new ();
  g_auto (SpanfillFlats) result = { 0 };
  guint32 n_colors;

  try_as_walls (text);
  if (fill_hint_list_read (hints, "hints", text, FILL_HINT_NEW, &error))
    spanfill_flats_compute (&result, page,
                            &(SpanfillFlatsSettings){ .detail = 0.5 }, hints,
                            NULL, NULL, &error);
  if (!result.flats)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }

  g_autofree gchar *written = fill_hint_list_write (hints, FILL_HINT_ANY);

  g_assert_true (
      fill_hint_list_read (again, "hints", written, FILL_HINT_NEW, NULL)
      && fill_hint_lists_agree (hints, again));
  sf_flats_get_rgbs (result.flats, &n_colors);
  sf_flats_foreach_run (result.flats, SF_MAP_COLORS,
                        (SfRect){ 0, 0, SIDE, SIDE }, check_run, &n_colors);
  return 0;
}
