#include "colors.h"

#include "input/formats.h"
#include "output/brush.h"

#define KEY(number) GUINT_TO_POINTER (number)
/* A conversion to another profile and back changes a channel by so much. */
#define ROUND_TRIP 4
#define SRGB babl_format ("R'G'B'A u8")

typedef struct
{
  _Alignas(16) guint8 pixel[SPANFILL_MAX_PIXEL_SIZE];
  guint32 value;
} Paint;

struct FillColors
{
  SpanfillPacker packer;
  const Babl *encoded; /* the values' format, in floats */
  GObject *profile;
  FillToSrgb to_srgb;
  GHashTable *by_label, *labels; /* FillColor, and each value's label */
  GHashTable *paints;            /* by label */
};

static void
unpack (guint32 value, gfloat *rgba)
{
  for (gint i = 0; i < 4; i++)
    rgba[i] = (gfloat) (value >> 8 * (3 - i) & 255) / 255;
}

static Paint
paint_of_value (const FillColors *colors, guint32 value)
{
  Paint paint = { 0 };
  _Alignas(16) gfloat rgba[4];

  if (!value)
    return paint;
  unpack (value, rgba);
  babl_process (babl_fish (colors->encoded, colors->packer.format), rgba,
                paint.pixel, 1);
  spanfill_pack (&colors->packer, paint.pixel, &paint.value, 1);
  return paint;
}

static void
store (FillColors *colors, FillColor color)
{
  FillColor *copy = g_new (FillColor, 1);

  *copy = color;
  g_hash_table_insert (colors->by_label, KEY (color.label), copy);
  g_hash_table_insert (colors->labels, KEY (color.value), KEY (color.label));
}

FillColors *
fill_colors_new (const Babl *format, const GArray *had, GObject *profile,
                 FillToSrgb to_srgb)
{
  FillColors *colors = g_new0 (FillColors, 1);

  spanfill_packer_init (&colors->packer, format);
  colors->encoded = spanfill_format_for_colors (colors->packer.format);
  colors->profile = profile;
  colors->to_srgb = to_srgb;
  colors->by_label = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  colors->labels = g_hash_table_new (NULL, NULL);
  colors->paints = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  store (colors, (FillColor){ 0 });
  for (guint i = 0; had && i < had->len; i++)
    {
      FillColor color = g_array_index (had, FillColor, i);

      color.value = paint_of_value (colors, color.value).value;
      /* Under another profile, a colour must not get a second tone. */
      color.is_taken |= !babl_format_is_palette (format);
      if (color.label & 255)
        store (colors, color);
    }
  return colors;
}

void
fill_colors_free (FillColors *colors)
{
  g_clear_object (&colors->profile);
  g_hash_table_unref (colors->by_label);
  g_hash_table_unref (colors->labels);
  g_hash_table_unref (colors->paints);
  g_free (colors);
}

const FillColor *
fill_colors_find (const FillColors *colors, guint32 label)
{
  return g_hash_table_lookup (colors->by_label, KEY (label));
}

const FillColor *
fill_colors_find_value (const FillColors *colors, guint32 value)
{
  const FillColor *color = g_hash_table_lookup (
      colors->by_label, g_hash_table_lookup (colors->labels, KEY (value)));

  return color->value == value ? color : NULL;
}

gboolean
fill_colors_match (const FillColors *colors, guint32 label, guint32 value)
{
  const FillColor *color = fill_colors_find (colors, label);

  return color && color->value == value;
}

static guint32
find_label (const FillColors *colors, guint32 value)
{
  const FillColor *known = fill_colors_find_value (colors, value);
  _Alignas(16) gfloat rgba[4];
  guint32 bytes;

  if (known)
    return known->label;
  if (!colors->profile
      && babl_format_get_space (colors->encoded)
             == babl_format_get_space (SRGB))
    return value;
  unpack (value, rgba);
  if (colors->profile)
    colors->to_srgb (colors->profile, colors->encoded, rgba, &bytes);
  else
    babl_process (babl_fish (colors->encoded, SRGB), rgba, &bytes, 1);
  return GUINT32_FROM_BE (bytes);
}

guint32
fill_colors_take (FillColors *colors, guint32 value)
{
  guint32 label = find_label (colors, value);

  if (!fill_colors_match (colors, label, value))
    store (colors, (FillColor){ label, value, TRUE });
  return label;
}

guint32
fill_colors_change (FillColors *colors, guint32 label, guint32 value,
                    gboolean is_fixed)
{
  if (!is_fixed
      && fill_values_differ_by (find_label (colors, value), label) > ROUND_TRIP)
    return fill_colors_take (colors, value);
  store (colors, (FillColor){ label, value, TRUE });
  return label;
}

FillRuns *
fill_colors_label (const FillColors *colors, const FillRuns *values)
{
  FillRuns *labels = fill_runs_new ();
  guint32 value;

  FILL_WALK (walk, { values, &value })
    fill_walk_put (&walk, labels, find_label (colors, value));
  return labels;
}

guint32 *
fill_labels_of (const SpanfillFlats *flats)
{
  guint32 count;
  const guint32 *rgbs = sf_flats_get_rgbs (flats->flats, &count);
  guint32 *labels = g_new0 (guint32, count + 1);

  for (guint32 i = 0; i < count; i++)
    if (rgbs[i] != SF_NO_RGB)
      labels[i] =
          rgbs[i] << 8
          | (i < flats->colors->len
                 ? spanfill_color_to_value (flats->colors->pdata[i]) & 255
                 : 255);
  return labels;
}

static Paint *
add_paint (FillColors *colors, guint32 label)
{
  Paint *paint = g_new0 (Paint, 1);

  g_hash_table_insert (colors->paints, KEY (label), paint);
  return paint;
}

void
fill_colors_mix (FillColors *colors, SpanfillFlats *flats, gboolean afresh)
{
  guint32 *labels = fill_labels_of (flats);
  gsize size = babl_format_get_bytes_per_pixel (colors->packer.format);
  const guint8 *pixels =
      spanfill_flats_get_pixels (flats, colors->packer.format);
  guint32 count;

  sf_flats_get_rgbs (flats->flats, &count);
  g_hash_table_remove_all (colors->paints);
  for (guint32 i = 0; i < count; i++)
    {
      const FillColor *had = fill_colors_find (colors, labels[i]);
      Paint *paint = add_paint (colors, labels[i]);

      memcpy (paint->pixel, pixels + i * size, size);
      spanfill_pack (&colors->packer, paint->pixel, &paint->value, 1);
      if (had && had->is_taken && had->value != paint->value && !afresh)
        *paint = paint_of_value (colors, had->value);
    }
  g_free (labels);
}

static const Paint *
get_paint (FillColors *colors, guint32 label)
{
  Paint *paint = g_hash_table_lookup (colors->paints, KEY (label));

  if (!paint)
    {
      const FillColor *had = fill_colors_find (colors, label);

      paint = add_paint (colors, label);
      *paint = paint_of_value (colors, had ? had->value : label);
    }
  return paint;
}

const guint8 *
fill_colors_get_pixel (FillColors *colors, guint32 label)
{
  return get_paint (colors, label)->pixel;
}

guint32
fill_colors_get_new_value (FillColors *colors, guint32 label)
{
  return get_paint (colors, label)->value;
}

void
fill_colors_note_painted (FillColors *colors, const FillRuns *labels)
{
  FILL_FOREACH_RUN (run, labels)
    {
      guint32 value = fill_colors_get_new_value (colors, run->color);

      if (!fill_colors_match (colors, run->color, value))
        store (colors, (FillColor){ run->color, value, FALSE });
    }
}

gint
fill_values_differ_by (guint32 a, guint32 b)
{
  gint most = 0;

  for (gint shift = 0; shift < 32; shift += 8)
    most =
        MAX (most, ABS ((gint) (a >> shift & 255) - (gint) (b >> shift & 255)));
  return most;
}
