#include "picture.h"

#include <math.h>

Picture *
picture_new (gint width, gint height, SfSample sample, gint channels)
{
  Picture *picture = g_new (Picture, 1);
  gsize stride = sf_sample_size (sample) * channels * width;
  guint8 *pixels = g_malloc0_n (height, stride);

  *picture = (Picture){ width,
                        height,
                        { .sample = sample,
                          .channels = channels,
                          .pixels = pixels,
                          .stride = stride },
                        pixels };
  return picture;
}

void
picture_free (Picture *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}

static gpointer
sample_at (const Picture *picture, gint x, gint y, gint channel)
{
  const SfSource *source = &picture->source;

  return picture->pixels + y * source->stride
         + sf_sample_size (source->sample) * (x * source->channels + channel);
}

void
picture_set (Picture *picture, gint x, gint y, gint channel, gint value)
{
  gpointer sample = sample_at (picture, x, y, channel);

  value = CLAMP (value, 0, 65535);
  if (picture->source.sample == SF_SAMPLE_U8)
    *(guint8 *) sample = (value + 128) / 257;
  else if (picture->source.sample == SF_SAMPLE_U16)
    *(guint16 *) sample = value;
  else
    *(gfloat *) sample = (gfloat) value / 65535;
}

gint
picture_get (const Picture *picture, gint x, gint y, gint channel)
{
  gconstpointer sample = sample_at (picture, x, y, channel);

  if (picture->source.sample == SF_SAMPLE_U8)
    return *(const guint8 *) sample * 257;
  if (picture->source.sample == SF_SAMPLE_U16)
    return *(const guint16 *) sample;
  return (gint) lroundf (*(const gfloat *) sample * 65535);
}

static const guint8 *
read_part (gpointer data, gint thread, const SfRect *part, gsize *stride)
{
  const Picture *picture = data;

  g_assert_true (part->x >= 0 && part->x + part->width <= picture->width
                 && part->width <= SF_WIDEST_READ + 2);
  g_assert_true (part->y >= 0 && part->y + part->height <= picture->height
                 && part->height <= SF_TILE + 2);
  *stride = picture->source.stride;
  return sample_at (picture, part->x, part->y, 0);
}

void
picture_read_in_parts (Picture *picture)
{
  picture->source.pixels = NULL;
  picture->source.read = read_part;
  picture->source.data = picture;
}

/* Each odd ring is a wall with a door, and a stop in the corridor next to it.
 */
static gboolean
is_on_spiral (gint x, gint y, gint width, gint height)
{
  gint ring = MIN (MIN (x, width - 1 - x), MIN (y, height - 1 - y));

  return (ring % 2 == 0) != (x == ring && y == ring + 1);
}

/* Each cell opens either upwards or to the left, which makes a tree. */
static void
draw_maze (Picture *picture, GRand *rand)
{
  for (gint y = 0; y < picture->height; y += 2)
    for (gint x = 0; x < picture->width; x += 2)
      {
        gboolean upwards = x == 0 || (y > 0 && g_rand_boolean (rand));

        picture_set (picture, x, y, 0, 65535);
        if (x || y)
          picture_set (picture, x - !upwards, y - upwards, 0, 65535);
      }
}

static gboolean
is_open (Shape shape, gint x, gint y, const Picture *picture, gint scale,
         GRand *rand)
{
  gint width = picture->width, height = picture->height;

  switch (shape)
    {
    case SHAPE_NOISE:
      return g_rand_int_range (rand, 0, 100) < 35 + 8 * scale;
    case SHAPE_SPIRAL:
      return is_on_spiral (x, y, width, height);
    case SHAPE_COMB:
      return scale % 2 ? x % 2 == 0 || y == height / 2
                       : y % 2 == 0 || x == width - 1;
    case SHAPE_CHECKERBOARD:
      return (x / scale + y / scale) % 2 == 0;
    case SHAPE_RINGS:
      return (gint) hypot (x % 23 - 11, y % 19 - 9) % (scale + 3) != 0;
    case SHAPE_BLOCKS:
      return (x / (16 * scale) * 7 + y / (16 * scale) * 3) % 5 != 1;
    case SHAPE_SERPENT:
      return x % 2 == 0 || y == (x % 4 == 1 ? 0 : height - 1);
    default:
      return shape == SHAPE_BLANK;
    }
}

Picture *
picture_new_shape (Shape shape, gint width, gint height, GRand *rand)
{
  Picture *picture = picture_new (width, height, SF_SAMPLE_U8, 1);
  gint scale = g_rand_int_range (rand, 1, 8);

  for (gint y = 0; y < height; y++)
    for (gint x = 0; x < width; x++)
      picture->pixels[(gsize) y * width + x] =
          is_open (shape, x, y, picture, scale, rand) ? 255 : 0;
  if (shape == SHAPE_MAZE)
    draw_maze (picture, rand);
  return picture;
}

SfRequest
picture_request (const Picture *picture, const SfPoint *seed)
{
  return (SfRequest){ .width = picture->width,
                      .height = picture->height,
                      .picture = &picture->source,
                      .seeds = seed,
                      .n_seeds = 1,
                      .threshold = 15 };
}
