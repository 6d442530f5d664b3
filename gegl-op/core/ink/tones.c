#include "tones.h"

#include "base/cpu.h"

/* The paper is judged from about this many rows. */
#define SURVEY_ROWS 64
/* Below this in every channel, paper is dark and its ink is light. */
#define DARK_PAPER 70
/* Above this on the whole, lines on transparency would not show on white. */
#define PALE_INK 215
/* Grain shows as steps of more than one between this share of neighbours. */
#define GRAINY_SHARE 0.3

/* A pixel's tone is the least of (channel ^ flip) | skip, faded by alpha. */
typedef struct
{
  guint8 flip, skip[3];
  guint8 ceiling; /* 0 makes all that is opaque ink */
} View;

typedef struct
{
  guint64 channels[3][256], lowest[256];
  guint64 n_clear, n_pixels, n_steps;
} Survey;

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
survey_part (const SfSource *source, SfRect part, Survey *survey)
{
  guint8 bytes[4 * SF_READ_WIDTH] = { 0 };
  gsize stride;
  const guint8 *pixel = to_bytes (
      source, sf_source_read (source, part, &stride), part.width, bytes);
  gint next = source->channels > 2, size = source->channels;

  survey->n_pixels += part.width;
  for (gint x = 0; x < part.width; x++, pixel += size)
    if (sf_source_has_alpha (source) && pixel[size - 1] < 128)
      survey->n_clear++;
    else
      {
        for (gsize i = 0; i < 3; i++)
          survey->channels[i][pixel[i * next]]++;
        survey->lowest[MIN (pixel[0], MIN (pixel[next], pixel[next + next]))]++;
        survey->n_steps += x > 0 && ABS (pixel[next] - pixel[next - size]) > 1;
      }
}

static View
choose_view (const Survey *survey, SfPaper *found)
{
  View view = { .ceiling = 255 };
  gint paper[3];

  found->is_clear = 4 * survey->n_clear > survey->n_pixels;
  if (found->is_clear)
    {
      if (sf_percentile (survey->lowest, 0.02) > PALE_INK)
        view.ceiling = 0;
      return view;
    }
  /* A page may be half ink, but then its paper is still the lighter part. */
  for (gint i = 0; i < 3; i++)
    paper[i] = sf_percentile (survey->channels[i], 0.75);

  gint brightest = MAX (paper[0], MAX (paper[1], paper[2]));

  found->is_dark = brightest < DARK_PAPER;
  for (gint i = 0; i < 3; i++)
    found->color[i] = (gfloat) paper[i] / 255;
  view.flip = found->is_dark ? 255 : 0;
  /* Ink cannot show in a channel in which the paper itself is dim. */
  for (gint i = 0; i < 3 && !view.flip; i++)
    view.skip[i] = 2 * paper[i] < brightest ? 255 : 0;
  return view;
}

static inline __attribute__ ((always_inline)) void
view_pixels (View view, gsize size, const guint8 *restrict pixels, gsize count,
             guint8 *restrict tones)
{
  for (gsize x = 0; x < count; x++)
    {
      guint8 tone = view.ceiling;

      for (gsize i = 0; i < (size > 2 ? 3 : 1); i++)
        tone = MIN (
            tone, (guint8) ((pixels[x * size + i] ^ view.flip) | view.skip[i]));
      if (size % 2 == 0)
        tone = 255 - ((255 - tone) * pixels[x * size + size - 1] + 255) / 256;
      tones[x] = tone;
    }
}

static void
read_part (const SfSource *source, View view, SfRect part, guint8 *tones,
           gsize tones_stride)
{
  guint8 bytes[4 * SF_READ_WIDTH] = { 0 };
  gsize stride;
  const guint8 *pixels = sf_source_read (source, part, &stride);

  for (gint y = 0; y < part.height; y++, tones += tones_stride)
    {
      const guint8 *row =
          to_bytes (source, pixels + y * stride, part.width, bytes);

      /* A constant size lets the loop use vectors. */
      if (source->channels == 1)
        view_pixels (view, 1, row, part.width, tones);
      else if (source->channels == 2)
        view_pixels (view, 2, row, part.width, tones);
      else if (source->channels == 3)
        view_pixels (view, 3, row, part.width, tones);
      else
        view_pixels (view, 4, row, part.width, tones);
    }
}

/* Weights of 1, 2, 1 each way. */
static void
smooth (SfJob *job, SfTones *tones)
{
  gsize width = tones->width;
  guint16 *restrict sums = SF_NEW (job, guint16, width + 2);
  guint8 *restrict above = SF_NEW (job, guint8, width);

  memcpy (above, tones->values, width);
  for (gint y = 0; y < tones->height; y++)
    {
      guint8 *row = tones->values + y * tones->stride;
      const guint8 *below = y + 1 < tones->height ? row + tones->stride : row;

      for (gsize x = 0; x < width; x++)
        sums[x + 1] = above[x] + 2 * row[x] + below[x];
      memcpy (above, row, width);
      sums[0] = sums[1];
      sums[width + 1] = sums[width];
      for (gsize x = 0; x < width; x++)
        row[x] = (guint16) (sums[x] + 2 * sums[x + 1] + sums[x + 2] + 8) >> 4;
    }
  sf_free (job, sums);
  sf_free (job, above);
}

typedef struct
{
  const SfSource *picture;
  View view;
  SfRect part;
  SfTones *tones;
} Reading;

static void
read_band (SfRect band, gpointer data)
{
  const Reading *reading = data;
  SfRect part = reading->part;
  SfTones *tones = reading->tones;

  for (gint y = band.y * SF_TILE; y < (band.y + band.height) * SF_TILE;
       y += SF_TILE)
    for (gint x = 0; x < part.width; x += SF_READ_WIDTH)
      read_part (reading->picture, reading->view,
                 sf_rect_intersect (part, (SfRect){ part.x + x, part.y + y,
                                                    SF_READ_WIDTH, SF_TILE }),
                 tones->values + y * tones->stride + x, tones->stride);
}

SF_DEFINE_FASTEST (read_band, (SfRect band, gpointer data), (band, data));
SF_DEFINE_FASTEST (smooth, (SfJob * job, SfTones *tones), (job, tones));

SfTones
sf_tones_read (SfJob *job, const SfSource *picture, SfRect part)
{
  SfTones tones = { .width = part.width,
                    .height = part.height,
                    .stride = (part.width + 63) & ~63 };
  Survey survey = { 0 };
  gint step = part.height / SURVEY_ROWS + 1;

  for (gint y = step / 2; y < part.height; y += step)
    for (gint x = 0; x < part.width; x += SF_READ_WIDTH)
      survey_part (picture,
                   (SfRect){ part.x + x, part.y + y,
                             MIN (SF_READ_WIDTH, part.width - x), 1 },
                   &survey);
  tones.memory = sf_alloc_dense (
      job, part.height * tones.stride + 2 * (gsize) SF_CACHE_LINE, 1);
  tones.values = tones.memory + SF_CACHE_LINE;

  Reading reading = { picture, choose_view (&survey, &tones.paper), part,
                      &tones };

  sf_job_share_tiles (
      job, sf_rect_to_tiles ((SfRect){ 0, 0, part.width, part.height }), 1,
      SF_FASTEST (read_band), &reading);
  sf_job_report (job, 0.3);
  if ((gdouble) survey.n_steps > GRAINY_SHARE * (gdouble) survey.n_pixels)
    SF_FASTEST (smooth) (job, &tones);
  return tones;
}
