/* Puts the lines and the hints to the core. The hints of the text and of the
 * picture get one list of colours. */
#include "result.h"

#include "common/threads.h"
#include "input/formats.h"
#include "input/reader.h"
#include "text/color.h"

SfPage *
spanfill_page_analyse (GeglBuffer *lines, const Babl *format,
                       const GeglRectangle *picture, const FillHintList *hints,
                       SfPoint origin, const SpanfillHost *host, GError **error)
{
  g_auto (SpanfillReader) reader = { 0 };
  g_autoptr (GArray) strokes = hints ? fill_hint_list_lend (hints, TRUE) : NULL;
  gint64 start = g_get_monotonic_time ();

  spanfill_reader_init (&reader, lines,
                        spanfill_format_for_matching (format, FALSE), picture);

  SfPage *page = sf_page_analyse (
      &reader.source, picture->width, picture->height,
      hints ? &(SfWalls){ (SfHint *) strokes->data, strokes->len, origin }
            : NULL,
      host->progress, host->progress_data, spanfill_get_threads (), error);

  if (page)
    g_debug ("analysed: peak-bytes=%" G_GUINT64_FORMAT
             " microseconds=%" G_GINT64_FORMAT,
             sf_page_get_peak_bytes (page), g_get_monotonic_time () - start);
  return page;
}

typedef struct
{
  GPtrArray *colors;
  GArray *rgbs;
  GHashTable *numbers; /* from a colour's 16-bit values to its number */
} Palette;

/* Takes the colour over, and returns its number. `host` may be NULL. */
static guint32
add_color (Palette *palette, GeglColor *color, const SpanfillHost *host)
{
  guint32 value = spanfill_color_to_value (color),
          rgb = value ? value >> 8 : SF_NO_RGB;
  guint16 key[4];

  if (host && host->convert_color)
    host->convert_color (&color, host->progress_data);
  gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), key);
  if (!key[3])
    memset (key, 0, sizeof key);

  g_autoptr (GBytes) bytes = g_bytes_new (key, sizeof key);

  if (!g_hash_table_contains (palette->numbers, bytes))
    {
      g_hash_table_insert (palette->numbers, g_bytes_ref (bytes),
                           GUINT_TO_POINTER (palette->colors->len));
      g_ptr_array_add (palette->colors, g_object_ref (color));
      g_array_append_val (palette->rgbs, rgb);
    }
  g_object_unref (color);
  return GPOINTER_TO_UINT (g_hash_table_lookup (palette->numbers, bytes));
}

/* The SfHints, with the palette's numbers. */
static GArray *
number_written (Palette *palette, const FillHintList *written,
                const SpanfillHost *host)
{
  GArray *shapes = fill_hint_list_lend (written, FALSE);
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  guint count = 0;

  for (FillHint *hint = NULL; fill_hint_next (written, &hint);)
    if (!hint->is_wall)
      {
        gpointer spelling = (gpointer) fill_hint_spell_color (hint);

        if (!g_hash_table_contains (numbers, spelling))
          g_hash_table_insert (
              numbers, spelling,
              GUINT_TO_POINTER (
                  add_color (palette, spanfill_color_parse (spelling), host)));
        g_array_index (shapes, SfHint, count++).color =
            GPOINTER_TO_UINT (g_hash_table_lookup (numbers, spelling));
      }
  return shapes;
}

static GArray *
number_drawn (Palette *palette, const SpanfillDrawn *drawn)
{
  GArray *runs = g_array_copy (drawn->runs);
  guint32 *numbers = g_new0 (guint32, drawn->colors->len + 1);

  for (guint i = 0; i < drawn->colors->len; i++)
    numbers[i] =
        add_color (palette, g_object_ref (drawn->colors->pdata[i]), NULL);
  for (guint i = 0; i < runs->len; i++)
    g_array_index (runs, SfColorRun, i).color =
        numbers[g_array_index (runs, SfColorRun, i).color];
  g_free (numbers);
  return runs;
}

void
spanfill_flats_compute (SpanfillFlats *result, const SfPage *page,
                        const SpanfillFlatsSettings *settings,
                        const FillHintList *written, const SpanfillDrawn *drawn,
                        const SpanfillHost *host, GError **error)
{
  g_autoptr (GArray) rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) known = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Palette palette = { g_ptr_array_new_with_free_func (g_object_unref), rgbs,
                      known };
  g_autoptr (GArray) hints = number_written (&palette, written, host);

  result->colors = palette.colors;
  if (!spanfill_hints_check_counts (fill_hint_list_count_points (written),
                                    rgbs->len, error))
    return;

  g_autoptr (GArray) runs =
      drawn ? number_drawn (&palette, drawn) : g_array_new (FALSE, FALSE, 1);
  SfColorRun *run = (SfColorRun *) runs->data;
  gboolean is_elected = settings->aux_is != SPANFILL_AUX_IS_SCRIBBLES;
  SfFlatsRequest request = {
    .hints = (SfHint *) hints->data,
    .n_hints = hints->len,
    .origin = result->origin,
    .drawn = run,
    .n_drawn = is_elected ? 0 : runs->len,
    .elected = run,
    .n_elected = is_elected ? runs->len : 0,
    .rgbs = (const guint32 *) rgbs->data,
    .n_colors = rgbs->len,
    .unhinted = settings->unhinted,
    .detail = settings->detail,
    .wants_maps = result->wants_maps,
  };

  result->paper = sf_page_get_paper (page);
  result->flats = sf_flats_run (page, &request, error);
}

void
spanfill_flats_clear (SpanfillFlats *result)
{
  g_clear_pointer (&result->flats, sf_flats_free);
  g_clear_pointer (&result->colors, g_ptr_array_unref);
  g_clear_pointer (&result->pixels, g_free);
  result->format = NULL;
}
