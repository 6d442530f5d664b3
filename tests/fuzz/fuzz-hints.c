/* Any text, rows of a table too, is either refused with a message, or colours
 * the whole page. `fills` has the same reader. Walls are refused or drawn. */
#include "fuzz.h"
#include "start-gegl.h"
#include "text/hints.h"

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
  g_autoptr (SpanfillHints) strokes = spanfill_walls_parse (text, NULL);

  if (!strokes)
    return;

  SfWalls walls = spanfill_hints_as_walls (strokes, (SfPoint){ 0 });
  g_autoptr (SfPage) page = make_page (&walls);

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
  g_autoptr (SpanfillHints) hints = spanfill_hints_parse (text, &error);
  static guint32 rgbs[SPANFILL_MAX_HINT_COLORS];
  g_autoptr (SfFlats) flats =
      hints ? sf_flats_run (
          page,
          &(SfFlatsRequest){ .hints = (SfHint *) hints->hints->data,
                             .n_hints = hints->hints->len,
                             .rgbs = rgbs,
                             .n_colors = hints->colors->len,
                             .detail = 0.5 },
          &error)
            : NULL;
  guint32 n_colors;

  try_as_walls (text);
  if (!flats)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_auto (GStrv) items = spanfill_hints_split (text);

  g_assert_cmpuint (g_strv_length (items), ==, hints->hints->len);
  sf_flats_get_rgbs (flats, &n_colors);
  sf_flats_foreach_run (flats, SF_MAP_COLORS, (SfRect){ 0, 0, SIDE, SIDE },
                        check_run, &n_colors);
  return 0;
}
