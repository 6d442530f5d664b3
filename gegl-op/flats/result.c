/* Gives the hints of the text and the picture one list of colours, and puts
 * them to the core. */
#include "result.h"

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
      guint16 values[4], key[4];

      gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), values);
      if (host && host->convert_color)
        host->convert_color (&color, host->progress_data);
      gegl_color_get_pixel (color, babl_format ("R'G'B'A u16"), key);
      if (!key[3])
        memset (key, 0, sizeof key);

      g_autoptr (GBytes) bytes = g_bytes_new (key, sizeof key);
      guint32 rgb = values[3] ? 0 : SF_NO_RGB;

      for (gint channel = 0; channel < 3 && values[3]; channel++)
        rgb = rgb << 8 | (values[channel] + 128u) / 257;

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
  SfFlatsRequest request = {
    .hints = hint,
    .n_hints = hints->len,
    .origin = { result->picture.x, result->picture.y },
    .drawn = run,
    .n_drawn = runs->len,
    .rgbs = (const guint32 *) rgbs->data,
    .n_colors = rgbs->len,
    .unhinted = settings->unhinted,
    .detail = settings->detail,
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
