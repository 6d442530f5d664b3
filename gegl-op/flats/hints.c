#include "hints.h"

#include <glib/gi18n-lib.h>

#include "input/formats.h"
#include "text/color.h"

static SpanfillHints *
new_hints (gsize size)
{
  SpanfillHints *hints = g_slice_new (SpanfillHints);

  *hints = (SpanfillHints){ g_array_new (FALSE, FALSE, size),
                            g_array_new (FALSE, FALSE, sizeof (SfPoint)),
                            g_ptr_array_new_with_free_func (g_object_unref) };
  return hints;
}

void
spanfill_hints_free (SpanfillHints *hints)
{
  g_array_unref (hints->hints);
  g_array_unref (hints->points);
  g_ptr_array_unref (hints->colors);
  g_slice_free (SpanfillHints, hints);
}

static gboolean
check_counts (const SpanfillHints *hints, GError **error)
{
  if (hints->points->len <= SPANFILL_MAX_HINT_POINTS
      && hints->colors->len <= SPANFILL_MAX_HINT_COLORS)
    return TRUE;
  g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
               _ ("hints: the limit is %d points and %d colours"),
               SPANFILL_MAX_HINT_POINTS, SPANFILL_MAX_HINT_COLORS);
  return FALSE;
}

/* Returns the number of points, or 0 unless a colon follows them. */
static gsize
read_points (const gchar **text, GArray *points)
{
  for (gsize count = 1;; count++, ++*text)
    {
      SfPoint point;

      if (!sf_point_read (text, &point))
        return 0;
      g_array_append_val (points, point);
      if (**text != ',')
        return **text == ':' ? count : 0;
    }
}

/* `numbers` has each spelling's number plus 1. */
static gboolean
read_color (SpanfillHints *hints, GHashTable *numbers, gchar *name,
            guint32 *number)
{
  if (!g_hash_table_contains (numbers, g_strstrip (name)))
    {
      GeglColor *color = spanfill_color_parse (name);

      if (!color)
        return FALSE;
      g_ptr_array_add (hints->colors, color);
      g_hash_table_insert (numbers, g_strdup (name),
                           GUINT_TO_POINTER (hints->colors->len));
    }
  *number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, name)) - 1;
  return TRUE;
}

static gboolean
read_hint (SpanfillHints *hints, GHashTable *numbers, const gchar *item,
           GError **error)
{
  const gchar *rest = item;
  SfHint hint = { .n_points = read_points (&rest, hints->points) };
  g_autofree gchar *name = hint.n_points ? g_strdup (rest + 1) : NULL;

  if (name && read_color (hints, numbers, name, &hint.color))
    {
      g_array_append_val (hints->hints, hint);
      return check_counts (hints, error);
    }

  g_autofree gchar *part = sf_text_quote_item (name && *name ? name : item);

  if (name && *name)
    g_set_error (
        error, SF_ERROR, SF_ERROR_INVALID,
        _ ("hints: \"%s\" is not a colour; use #rrggbb, a name or none"), part);
  else
    g_set_error (error, SF_ERROR, SF_ERROR_INVALID,
                 _ ("hints: \"%s\" is not a hint; write hints as "
                    "\"x,y:colour;x,y,x,y:colour\", in whole numbers"),
                 part);
  return FALSE;
}

SpanfillHints *
spanfill_hints_parse (const gchar *text, GError **error)
{
  g_autoptr (SpanfillHints) hints = new_hints (sizeof (SfHint));
  g_autoptr (GHashTable) numbers =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (GStrv) items = g_strsplit_set (text, ";", -1);

  for (gchar **item = items; *item; item++)
    if (*g_strstrip (*item) && !read_hint (hints, numbers, *item, error))
      return NULL;

  const SfPoint *points = (const SfPoint *) hints->points->data;

  for (guint i = 0; i < hints->hints->len; i++)
    {
      g_array_index (hints->hints, SfHint, i).points = points;
      points += g_array_index (hints->hints, SfHint, i).n_points;
    }
  return g_steal_pointer (&hints);
}

typedef struct
{
  SpanfillHints *hints;
  GHashTable *numbers; /* from a colour's bytes to its number plus 1 */
  const Babl *format;
  gsize size, color_size;
} Picture;

static gboolean
is_opaque (const Picture *picture, const guint8 *pixel)
{
  const guint8 *alpha = pixel + picture->color_size;
  gsize size = picture->size - picture->color_size;

  return size == 1   ? *alpha > G_MAXUINT8 / 2
         : size == 2 ? *(const guint16 *) alpha > G_MAXUINT16 / 2
                     : *(const gfloat *) alpha > 0.5f;
}

static gboolean
differ (const Picture *picture, const guint8 *a, const guint8 *b)
{
  return memcmp (a, b, picture->color_size) != 0;
}

/* Where two colours were smoothed together, the pixel between them is neither.
 */
static gboolean
is_between (const Picture *picture, const guint8 *pixel, gsize step)
{
  const guint8 *before = pixel - step, *after = pixel + step;

  return differ (picture, pixel, before) && differ (picture, pixel, after)
         && differ (picture, before, after) && is_opaque (picture, before)
         && is_opaque (picture, after);
}

static guint32
number_of (Picture *picture, const guint8 *pixel)
{
  g_autoptr (GBytes) key = g_bytes_new (pixel, picture->color_size);

  if (!g_hash_table_contains (picture->numbers, key))
    {
      GeglColor *color = g_object_new (GEGL_TYPE_COLOR, NULL);
      _Alignas(16) guint8 aligned[16];
      gdouble red, green, blue, alpha;

      memcpy (aligned, pixel, picture->size);
      gegl_color_set_pixel (color, picture->format, aligned);
      gegl_color_get_rgba (color, &red, &green, &blue, &alpha);
      gegl_color_set_rgba (color, red, green, blue, 1);
      g_ptr_array_add (picture->hints->colors, color);
      g_hash_table_insert (picture->numbers, g_bytes_ref (key),
                           GUINT_TO_POINTER (picture->hints->colors->len));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (picture->numbers, key)) - 1;
}

/* `whole` says where the row is. It has pixels all round it. */
static void
read_row (Picture *picture, const guint8 *pixel, gsize stride, SfColorRun whole)
{
  GArray *runs = picture->hints->hints;
  SfColorRun *run = NULL;

  for (gint x = whole.x; x < whole.end; x++, pixel += picture->size)
    if (!is_opaque (picture, pixel)
        || is_between (picture, pixel, picture->size)
        || is_between (picture, pixel, stride))
      run = NULL;
    else if (run && !differ (picture, pixel, pixel - picture->size))
      run->end++;
    else
      {
        g_array_append_vals (
            runs,
            &(SfColorRun){ x, x + 1, whole.y, number_of (picture, pixel) }, 1);
        run = &g_array_index (runs, SfColorRun, runs->len - 1);
      }
}

SpanfillHints *
spanfill_hints_read (GeglBuffer *buffer, SfPoint origin, GError **error)
{
  g_autoptr (SpanfillHints) hints = new_hints (sizeof (SfColorRun));
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  const Babl *format =
      spanfill_format_for_matching (gegl_buffer_get_format (buffer), TRUE);
  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  gsize size = babl_format_get_bytes_per_pixel (format),
        stride = (extent->width + 2) * size;
  Picture picture = { hints, numbers, format, size,
                      size - size / babl_format_get_n_components (format) };
  g_autoptr (GArray) rows =
      g_array_sized_new (FALSE, FALSE, stride, SF_TILE + 2);
  guint8 *strip = (guint8 *) rows->data;
  gint left = extent->x - origin.x;

  for (gint y = 0; y < extent->height; y++)
    {
      if (y % SF_TILE == 0)
        gegl_buffer_get (buffer,
                         GEGL_RECTANGLE (extent->x - 1, extent->y + y - 1,
                                         extent->width + 2, SF_TILE + 2),
                         1, format, strip, (gint) stride, GEGL_ABYSS_NONE);
      read_row (&picture, strip + (y % SF_TILE + 1) * stride + size, stride,
                (SfColorRun){ left, left + extent->width,
                              extent->y + y - origin.y, 0 });
      if (!check_counts (hints, error))
        return NULL;
    }
  return g_steal_pointer (&hints);
}
