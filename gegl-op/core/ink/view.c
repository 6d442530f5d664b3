#include "view.h"

#include "base/cpu.h"

/* Below this in every channel, paper is dark and its ink is light. */
#define DARK_PAPER 70
/* Above this on the whole, lines on transparency would not show on white. */
#define PALE_INK 215

typedef struct
{
  guint64 channels[3][256], lowest[256];
  guint64 n_clear, n_pixels;
} Tally;

gint
sf_percentile (const guint64 *counts, gdouble share)
{
  guint64 total = 0, below = 0;
  gint value = 0;

  for (gint i = 0; i < 256; i++)
    total += counts[i];
  while (value < 255
         && (gdouble) (below += counts[value]) < share * (gdouble) total)
    value++;
  return value;
}

/* Returns the row itself if it is bytes already. */
static const guint8 *
to_bytes (const SfSource *source, const guint8 *row, gint width, guint8 *bytes)
{
  gint count = width * source->channels;

  if (source->sample == SF_SAMPLE_U8)
    return row;
  if (source->sample == SF_SAMPLE_U16)
    for (gint i = 0; i < count; i++)
      bytes[i] = ((const guint16 *) row)[i] >> 8;
  else
    for (gint i = 0; i < count; i++)
      {
        gfloat value = ((const gfloat *) row)[i] * 255 + 0.5f;

        bytes[i] = (guint8) (value > 0 ? MIN (value, 255) : 0);
      }
  return bytes;
}

static void
tally_row (const SfSource *source, SfRect part, Tally *tally)
{
  guint8 bytes[4 * SF_READ_WIDTH] = { 0 };
  gsize stride;
  const guint8 *pixel = to_bytes (
      source, sf_source_read (source, part, &stride), part.width, bytes);
  gint next = source->channels > 2, size = source->channels;

  tally->n_pixels += part.width;
  for (gint x = 0; x < part.width; x++, pixel += size)
    if (sf_source_has_alpha (source) && pixel[size - 1] < 128)
      tally->n_clear++;
    else
      {
        for (gsize i = 0; i < 3; i++)
          tally->channels[i][pixel[i * next]]++;
        tally->lowest[MIN (pixel[0], MIN (pixel[next], pixel[next + next]))]++;
      }
}

SfView
sf_view_choose (const SfSource *picture, const SfRect *parts, gsize n_parts,
                gboolean may_be_dark, SfPaper *paper)
{
  SfView view = { .telling = picture->channels > 2 ? 7 : 1 };
  Tally tally = { 0 };
  gint color[3];

  for (const SfRect *part = parts; part < parts + n_parts; part++)
    for (gint x = 0; x < part->width; x += SF_READ_WIDTH)
      tally_row (picture,
                 (SfRect){ part->x + x, part->y,
                           MIN (SF_READ_WIDTH, part->width - x), 1 },
                 &tally);
  *paper = (SfPaper){ .is_clear = 4 * tally.n_clear > tally.n_pixels };
  if (paper->is_clear)
    {
      if (sf_percentile (tally.lowest, 0.02) > PALE_INK)
        view.telling = 1 << (picture->channels - 1);
      return view;
    }
  /* A page may be half ink or more, but its paper is still the lighter part. */
  for (gint i = 0; i < 3; i++)
    color[i] = sf_percentile (tally.channels[i], may_be_dark ? 0.75 : 0.98);

  gint brightest = MAX (color[0], MAX (color[1], color[2]));

  paper->is_dark = may_be_dark && brightest < DARK_PAPER;
  for (gint i = 0; i < 3; i++)
    paper->color[i] = (gfloat) color[i] / 255;
  view.flip = paper->is_dark ? 255 : 0;
  /* Ink cannot show in a channel in which the paper itself is dim. */
  for (gint i = 0; i < 3 && !view.flip; i++)
    view.telling &= ~((2 * color[i] < brightest) << i);
  return view;
}

static inline guint8
fade (guint8 tone, guint8 alpha)
{
  return 255 - (guint8) ((guint16) ((guint8) (255 - tone) * alpha + 255) >> 8);
}

typedef struct
{
  const SfSource *picture;
  guint8 flip;
  gsize stride, size;
} Reading;

static inline __attribute__ ((always_inline)) void
read_row (Reading reading, gsize channels, const guint8 *restrict pixels,
          gsize count, guint8 *restrict tones)
{
  gboolean has_alpha = channels % 2 == 0;

  for (gsize x = 0; x < count; x++, pixels += channels)
    for (gsize i = 0; i < channels; i++)
      {
        guint8 tone = pixels[i] ^ reading.flip, alpha = pixels[channels - 1];

        tones[i * reading.size + x] = !has_alpha         ? tone
                                      : i < channels - 1 ? fade (tone, alpha)
                                                         : 255 - alpha;
      }
}

static void
read_piece (const Reading *reading, SfRect piece, guint8 *tones)
{
  guint8 bytes[4 * SF_READ_WIDTH] = { 0 };
  gsize stride;
  const guint8 *pixels = sf_source_read (reading->picture, piece, &stride);
  gint channels = reading->picture->channels;

  for (gint y = 0; y < piece.height; y++, tones += reading->stride)
    {
      const guint8 *row =
          to_bytes (reading->picture, pixels + y * stride, piece.width, bytes);

      /* A constant number lets the loops use vectors. */
      if (channels == 1)
        read_row (*reading, 1, row, piece.width, tones);
      else if (channels == 2)
        read_row (*reading, 2, row, piece.width, tones);
      else if (channels == 3)
        read_row (*reading, 3, row, piece.width, tones);
      else
        read_row (*reading, 4, row, piece.width, tones);
    }
}

SF_DEFINE_FASTEST (read_piece,
                   (const Reading *reading, SfRect piece, guint8 *tones),
                   (reading, piece, tones));

void
sf_view_read_channels (const SfSource *picture, SfView view, SfRect part,
                       guint8 *tones, gsize stride, gsize size)
{
  Reading reading = { picture, view.flip, stride, size };

  /* Pieces that lie within one of GEGL's tiles need no copy. */
  for (gint y = part.y & -SF_TILE; y < part.y + part.height; y += SF_TILE)
    for (gint x = part.x & -SF_READ_WIDTH; x < part.x + part.width;
         x += SF_READ_WIDTH)
      {
        SfRect piece =
            sf_rect_intersect (part, (SfRect){ x, y, SF_READ_WIDTH, SF_TILE });

        SF_FASTEST (read_piece)
        (&reading, piece,
         tones + (piece.y - part.y) * stride + (piece.x - part.x));
      }
}

void
sf_view_read (const SfSource *picture, SfView view, SfRect part, guint8 *tones)
{
  gsize size = (gsize) part.width * part.height;

  sf_view_read_channels (picture, view, part, tones + size, part.width, size);
  memset (tones, 255, size);
  for (gsize i = 0; i < (gsize) picture->channels; i++)
    for (gsize k = 0; k < size && view.telling >> i & 1; k++)
      tones[k] = MIN (tones[k], tones[(i + 1) * size + k]);
}
