/* Puts the lines and the hints to the core. The hints of the text and of the
 * picture get one list of colours. */
#include "result.h"

#include "common/threads.h"
#include "input/formats.h"
#include "input/reader.h"

SfPage *
spanfill_page_analyse (GeglBuffer *lines, const Babl *format,
                       const GeglRectangle *picture, const SfWalls *walls,
                       const SpanfillHost *host, GError **error)
{
  g_auto (SpanfillReader) reader = { 0 };
  gint64 start = g_get_monotonic_time ();

  spanfill_reader_init (&reader, lines,
                        spanfill_format_for_matching (format, FALSE), picture);

  SfPage *page = sf_page_analyse (
      &reader.source, picture->width, picture->height, walls, host->progress,
      host->progress_data, spanfill_get_threads (), error);

  if (page)
    g_debug ("analysed: peak-bytes=%" G_GUINT64_FORMAT
             " microseconds=%" G_GINT64_FORMAT,
             sf_page_get_peak_bytes (page), g_get_monotonic_time () - start);
  return page;
}

guint32
spanfill_color_to_value (GeglColor *color)
{
  guint16 deep[4];
  guint32 value = 0;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), deep);
  for (gint channel = 0; channel < 4; channel++)
    value = value << 8 | (deep[channel] + 128u) / 257;
  return value & 255 ? value : 0;
}

typedef struct
{
  GPtrArray *colors;
  GArray *rgbs;
  GHashTable *numbers; /* from a colour's 16-bit values to its number plus 1 */
} Palette;

/* Returns the palette's number for each of the hints' own. */
static GArray *
add_colors (Palette *palette, const SpanfillHints *hints,
            const SpanfillHost *host)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < hints->colors->len; i++)
    {
      GeglColor *color = g_object_ref (hints->colors->pdata[i]);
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
          g_ptr_array_add (palette->colors, g_object_ref (color));
          g_array_append_val (palette->rgbs, rgb);
          g_hash_table_insert (palette->numbers, g_bytes_ref (bytes),
                               GUINT_TO_POINTER (palette->colors->len));
        }

      guint32 number =
          GPOINTER_TO_UINT (g_hash_table_lookup (palette->numbers, bytes)) - 1;

      g_array_append_val (numbers, number);
      g_object_unref (color);
    }
  return numbers;
}

void
spanfill_flats_compute (SpanfillFlats *result, const SfPage *page,
                        const SpanfillFlatsSettings *settings,
                        const SpanfillHints *written,
                        const SpanfillHints *drawn, const SpanfillHost *host,
                        GError **error)
{
  g_autoptr (GArray) rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) known = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Palette palette = { g_ptr_array_new_with_free_func (g_object_unref), rgbs,
                      known };
  g_autoptr (GArray) numbers = add_colors (&palette, written, host);
  g_autoptr (GArray) drawn_numbers =
      drawn ? add_colors (&palette, drawn, NULL) : NULL;
  g_autoptr (GArray) hints = g_array_copy (written->hints);
  g_autoptr (GArray) runs =
      drawn ? g_array_copy (drawn->hints) : g_array_new (FALSE, FALSE, 1);
  SfHint *hint = (SfHint *) hints->data;
  SfColorRun *run = (SfColorRun *) runs->data;
  gboolean is_elected = settings->aux_is != SPANFILL_AUX_IS_SCRIBBLES;
  SfFlatsRequest request = {
    .hints = hint,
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

  for (guint i = 0; i < hints->len; i++)
    hint[i].color = g_array_index (numbers, guint32, hint[i].color);
  for (guint i = 0; drawn && i < runs->len; i++)
    run[i].color = g_array_index (drawn_numbers, guint32, run[i].color);
  result->colors = palette.colors;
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
