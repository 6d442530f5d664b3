#include "drawn.h"

#include "input/formats.h"
#include "input/runs.h"

/* Shades of one soft stroke differ by at most this much in a channel. */
#define SHADE (8 / 255.0f)
/* Only so many of the commonest colours take in their shades. */
#define MAX_MAIN_COLORS 256

typedef struct
{
  guint32 number;
  guint64 pixels;
  gboolean is_soft; /* somewhere it fades into another colour */
  gfloat rgb[3];
} Use;

typedef struct
{
  SpanfillDrawn *hints;
  GHashTable *numbers; /* from a colour's bytes to its number plus 1 */
  GArray *uses;        /* Use, by those numbers */
  const Babl *format;
  gsize size, color_size;
} Picture;

static SpanfillDrawn *
new_drawn (void)
{
  SpanfillDrawn *drawn = g_slice_new (SpanfillDrawn);

  *drawn = (SpanfillDrawn){ g_array_new (FALSE, FALSE, sizeof (SfColorRun)),
                            g_ptr_array_new_with_free_func (g_object_unref) };
  return drawn;
}

void
spanfill_drawn_free (SpanfillDrawn *drawn)
{
  g_array_unref (drawn->runs);
  g_ptr_array_unref (drawn->colors);
  g_slice_free (SpanfillDrawn, drawn);
}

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

      Use use = { .number = picture->uses->len };

      gegl_color_get_pixel (color, babl_format ("R'G'B' float"), use.rgb);
      g_array_append_val (picture->uses, use);
      g_ptr_array_add (picture->hints->colors, color);
      g_hash_table_insert (picture->numbers, g_bytes_ref (key),
                           GUINT_TO_POINTER (picture->hints->colors->len));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (picture->numbers, key)) - 1;
}

/* Whether a colour ends at this pixel by fading into another. */
static gboolean
borders_on_blend (const Picture *picture, const guint8 *pixel, gsize stride)
{
  for (gint i = 0; i < 4; i++)
    {
      gsize step = i < 2 ? picture->size : stride;
      const guint8 *beside = i % 2 ? pixel + step : pixel - step;

      if (is_opaque (picture, beside) && is_between (picture, beside, step))
        return TRUE;
    }
  return FALSE;
}

static void
note_use (Picture *picture, const SfColorRun *run, const guint8 *first,
          gsize stride)
{
  Use *use = &g_array_index (picture->uses, Use, run->color);
  gint length = run->end - run->x;

  use->pixels += length;
  for (gint i = 0; i < 3 && !use->is_soft; i++)
    use->is_soft = borders_on_blend (
        picture, first + i * (length - 1) / 2 * picture->size, stride);
}

static gint
compare_uses (gconstpointer first, gconstpointer second)
{
  const Use *a = first, *b = second;

  return (a->pixels < b->pixels) - (a->pixels > b->pixels);
}

static gboolean
is_shade_of (const Use *shade, const Use *color)
{
  gfloat most = 0;

  for (gint i = 0; i < 3; i++)
    most = MAX (most, ABS (shade->rgb[i] - color->rgb[i]));
  return shade->is_soft && most <= SHADE;
}

/* A soft brush never quite covers what it goes over, and so leaves shades of
 * its colour. Each becomes the commonest colour that is nearly the same. */
static void
merge_shades (Picture *picture)
{
  GArray *runs = picture->hints->runs;
  guint32 *numbers = g_malloc0_n (picture->uses->len + 1, sizeof *numbers);

  g_array_sort (picture->uses, compare_uses);

  const Use *uses = (Use *) picture->uses->data;

  for (guint i = 0; i < picture->uses->len; i++)
    {
      guint j = 0;

      while (j < MIN (i, MAX_MAIN_COLORS) && !is_shade_of (&uses[i], &uses[j]))
        j++;
      numbers[uses[i].number] = j < MIN (i, MAX_MAIN_COLORS)
                                    ? numbers[uses[j].number]
                                    : uses[i].number;
    }
  for (guint i = 0; i < runs->len; i++)
    g_array_index (runs, SfColorRun, i).color =
        numbers[g_array_index (runs, SfColorRun, i).color];
  g_free (numbers);
}

/* `whole` says where the row is. It has two pixels all round it. */
static void
read_row (Picture *picture, const guint8 *pixel, gsize stride, SfColorRun whole)
{
  GArray *runs = picture->hints->runs;
  const guint8 *row = pixel;
  guint first = runs->len;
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
  for (guint i = first; i < runs->len; i++)
    {
      run = &g_array_index (runs, SfColorRun, i);
      note_use (picture, run, row + (run->x - whole.x) * picture->size, stride);
    }
}

SpanfillDrawn *
spanfill_hints_from_scribbles (GeglBuffer *buffer, SfPoint origin,
                               GError **error)
{
  g_autoptr (SpanfillDrawn) hints = new_drawn ();
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  const Babl *format =
      spanfill_format_for_matching (gegl_buffer_get_format (buffer), TRUE);
  const GeglRectangle *extent = gegl_buffer_get_extent (buffer);
  gsize size = babl_format_get_bytes_per_pixel (format),
        stride = (extent->width + 4) * size;
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  Picture picture = {
    hints,  numbers, uses,
    format, size,    size - size / babl_format_get_n_components (format)
  };
  g_autoptr (GArray) rows =
      g_array_sized_new (FALSE, FALSE, stride, SF_TILE + 4);
  guint8 *strip = (guint8 *) rows->data;
  gint left = extent->x - origin.x;

  for (gint y = 0; y < extent->height; y++)
    {
      if (y % SF_TILE == 0)
        gegl_buffer_get (buffer,
                         GEGL_RECTANGLE (extent->x - 2, extent->y + y - 2,
                                         extent->width + 4, SF_TILE + 4),
                         1, format, strip, (gint) stride, GEGL_ABYSS_NONE);
      read_row (&picture, strip + (y % SF_TILE + 2) * stride + 2 * size, stride,
                (SfColorRun){ left, left + extent->width,
                              extent->y + y - origin.y, 0 });
      if (!spanfill_hints_check_counts (0, hints->colors->len, error))
        return NULL;
    }
  merge_shades (&picture);
  return g_steal_pointer (&hints);
}

/* From each value to a run that has it. */
static GHashTable *
find_examples (const GArray *runs)
{
  GHashTable *examples = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < runs->len; i++)
    {
      SfColorRun *run = &g_array_index (runs, SfColorRun, i);

      g_hash_table_insert (examples, GUINT_TO_POINTER (run->color), run);
    }
  return examples;
}

SpanfillDrawn *
spanfill_hints_from_flats (GeglBuffer *buffer, const GeglRectangle *picture,
                           const SfPage *page, SfElection election,
                           GError **error)
{
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (SfColorRun));
  SpanfillPacker packer;

  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  spanfill_read_runs (buffer, &packer, (SfPoint){ picture->x, picture->y },
                      (SfRect){ 0, 0, picture->width, picture->height }, runs);
  election.runs = (SfColorRun *) runs->data;
  election.n_runs = runs->len;

  g_autoptr (GArray) elected = sf_page_elect (page, &election, NULL, error);
  g_autoptr (GHashTable) examples =
      election.before ? find_examples (runs) : NULL;

  if (!elected)
    return NULL;

  SpanfillDrawn *hints = new_drawn ();
  const Babl *format = spanfill_format_for_matching (packer.format, TRUE);

  for (guint i = 0; i < elected->len; i++)
    {
      SfColorRun hint = g_array_index (elected, SfColorRun, i);
      const SfColorRun *example =
          examples
              ? g_hash_table_lookup (examples, GUINT_TO_POINTER (hint.color))
              : &hint;
      GeglColor *color = g_object_new (GEGL_TYPE_COLOR, NULL);
      _Alignas(16) guint8 pixel[16] = { 0 };

      /* The votes were counted in 8 bits, but the colour keeps all it has. */
      if (hint.color)
        gegl_buffer_get (buffer,
                         GEGL_RECTANGLE (picture->x + example->x,
                                         picture->y + example->y, 1, 1),
                         1, format, pixel, GEGL_AUTO_ROWSTRIDE,
                         GEGL_ABYSS_NONE);
      gegl_color_set_pixel (color, format, pixel);
      g_ptr_array_add (hints->colors, color);
      hint.color = i;
      g_array_append_val (hints->runs, hint);
    }
  return hints;
}
