/* Ink is what is darker than the paper around it. That paper is the picture
 * with its lines closed up, which keeps shadows and washes as they are. The
 * levels then follow from the page's own grain and its own strongest ink. */
#include "ink.h"

#include "base/cpu.h"

#define BLOCK 8
/* Lines are closed up to twice this many blocks wide, or a fiftieth of the
 * page.
 */
#define MIN_RADIUS 3
#define PAGE_IN_RADII 100
/* No shadow is this dark beside the page's lighter parts: it is solid ink. */
#define DEEPEST_SHADOW 0.4
/* Grain seldom goes further than this many of its standard deviations. */
#define GRAIN_REACH 4.5
#define LEAST_INK 10
/* On a page with much paint or shading, those would pass for grain. */
#define MOST_USUAL 16
#define MOST_GRAIN 28
#define SURVEY_ROWS 256
#define SURVEY_STEP 3

/* As shares of the page's strongest ink. */
static const gdouble level_shares[SF_N_INK_LEVELS] = { 0.14, 0.35, 0.6 };

typedef struct
{
  gsize columns, rows;
  guint8 *values;
} Light;

static Light
find_brightest (SfJob *job, const SfTones *tones)
{
  Light light = { (tones->width + BLOCK - 1) / BLOCK,
                  (tones->height + BLOCK - 1) / BLOCK, NULL };
  guint8 *restrict tops = SF_NEW (job, guint8, tones->stride);

  light.values = SF_NEW (job, guint8, light.columns * light.rows);
  for (gsize row = 0; row < light.rows; row++)
    {
      memset (tops, 0, tones->stride);
      for (gsize y = row * BLOCK;
           y < MIN ((row + 1) * BLOCK, (gsize) tones->height); y++)
        {
          const guint8 *restrict values = tones->values + y * tones->stride;

          for (gsize x = 0, width = tones->width; x < width; x++)
            tops[x] = MAX (tops[x], values[x]);
        }
      for (gsize column = 0; column < light.columns; column++)
        {
          guint8 top = 0;

          for (gsize x = 0; x < BLOCK; x++)
            top = MAX (top, tops[column * BLOCK + x]);
          light.values[row * light.columns + column] = top;
        }
    }
  sf_free (job, tops);
  return light;
}

/* Each block takes the greatest within `radius`, or with a `flip` the least. */
static void
spread_light (SfJob *job, Light *light, gint radius, guint8 flip)
{
  gsize columns = light->columns, count = columns * light->rows;
  guint8 *restrict values = light->values;
  guint8 *restrict before = SF_NEW (job, guint8, count);

  for (gsize i = 0; i < count; i++)
    values[i] ^= flip;
  for (gsize reach = 0, step; reach < (gsize) radius; reach += step)
    {
      step = MIN (reach + 1, radius - reach);
      memcpy (before, values, count);
      for (gsize first = 0; first < count; first += columns)
        {
          for (gsize i = first + step; i < first + columns; i++)
            values[i] = MAX (values[i], before[i - step]);
          for (gsize i = first; i + step < first + columns; i++)
            values[i] = MAX (values[i], before[i + step]);
        }
      memcpy (before, values, count);
      for (gsize i = step * columns; i < count; i++)
        values[i] = MAX (values[i], before[i - step * columns]);
      for (gsize i = 0; i + step * columns < count; i++)
        values[i] = MAX (values[i], before[i + step * columns]);
    }
  for (gsize i = 0; i < count; i++)
    values[i] ^= flip;
  sf_free (job, before);
}

static Light
find_light (SfJob *job, const SfTones *tones)
{
  Light light = find_brightest (job, tones);
  gint radius =
      MAX (MIN_RADIUS, (gint) MIN (light.columns, light.rows) / PAGE_IN_RADII);
  gsize count = light.columns * light.rows;
  guint64 counts[256] = { 0 };

  spread_light (job, &light, radius, 0);
  spread_light (job, &light, radius, 255);
  for (gsize i = 0; i < count; i++)
    counts[light.values[i]]++;

  gint page = MAX (sf_percentile (counts, 0.9), 1);

  for (gsize i = 0; i < count; i++)
    if (tones->paper.is_clear || light.values[i] < DEEPEST_SHADOW * page)
      light.values[i] = tones->paper.is_clear ? 255 : page;
  /* One block more, or a shadow's edge would count as a line. */
  spread_light (job, &light, 1, 255);
  return light;
}

/* The darkness, from 0 to 255, above which each level begins. */
static void
choose_levels (SfTones *tones, const Light *light, gdouble *levels)
{
  guint64 counts[256] = { 0 };

  for (gint y = 0; y < tones->height; y += tones->height / SURVEY_ROWS + 1)
    for (gint x = 0; x < tones->width; x += BLOCK)
      {
        const guint8 *values = tones->values + y * tones->stride + x;
        /* Rounded up, this divides exactly. */
        guint64 scale =
            255
            * (0xffffff
                   / (guint64)
                         light->values[y / BLOCK * light->columns + x / BLOCK]
               + 1);

        for (gint i = 0, end = MIN (BLOCK, tones->width - x); i < end;
             i += SURVEY_STEP)
          counts[255 - MIN (values[i] * scale >> 24, 255)]++;
      }

  /* Only the lighter half is sure to be paper. These are 0.8 deviations apart.
   */
  gint usual = sf_percentile (counts, 0.5);
  gdouble deviation = (usual - sf_percentile (counts, 0.21)) / 0.8;

  usual = MIN (usual, MOST_USUAL);

  gdouble grain =
      usual + CLAMP (GRAIN_REACH * deviation, LEAST_INK, MOST_GRAIN);

  memset (counts, 0, (gsize) grain * sizeof *counts);

  gint strongest = sf_percentile (counts, 0.9);

  tones->paper.ink_strength =
      (gfloat) MAX (sf_percentile (counts, 0.99), 128) / 255;
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    levels[i] = MAX (grain, usual + level_shares[i] * (strongest - usual));
}

/* The pixels of a row that are darker than their block's limit. */
static guint64
find_darker (const guint8 *values, const guint8 *limits)
{
  guint8 darker[SF_TILE], any = 0;

  for (gint x = 0; x < SF_TILE; x++)
    {
      darker[x] = values[x] < limits[x];
      any |= darker[x];
    }
  return any ? sf_pack_bits (darker) : 0;
}

typedef struct
{
  SfInk *ink;
  const SfTones *tones;
  Light light;
  guint8 limit_for[SF_N_INK_LEVELS][256];
} Finder;

static void
find_in_tile (const Finder *finder, SfPoint tile)
{
  SfInk *ink = finder->ink;
  const SfTones *tones = finder->tones;
  const Light *light = &finder->light;
  SfRect rect = sf_grid_tile_rect (ink->paper, tile.x, tile.y);
  guint64 bits[SF_N_INK_LEVELS][SF_TILE] = { { 0 } };
  guint8 limits[SF_N_INK_LEVELS][SF_TILE] = { { 0 } };

  for (gint y = 0; y < rect.height; y++)
    {
      const guint8 *values =
          tones->values + (rect.y + y) * tones->stride + rect.x;
      const guint8 *paper = light->values
                            + (rect.y + y) / BLOCK * light->columns
                            + rect.x / BLOCK;

      for (gint x = 0; x < rect.width && y % BLOCK == 0; x += BLOCK)
        for (gint i = 0; i < SF_N_INK_LEVELS; i++)
          memset (limits[i] + x, finder->limit_for[i][paper[x / BLOCK]], BLOCK);
      for (gint i = 0; i < SF_N_INK_LEVELS && (i == 0 || bits[i - 1][y]); i++)
        bits[i][y] = find_darker (values, limits[i]);
    }
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_plane_store (ink->levels[i], tile.x, tile.y, bits[i]);
  for (gint y = 0; y < SF_TILE; y++)
    bits[0][y] = ~bits[0][y];
  sf_plane_store (ink->paper, tile.x, tile.y, bits[0]);
}

static void
find_in_band (SfRect band, gpointer finder)
{
  SF_FOREACH_CELL (tile, band)
    find_in_tile (finder, tile);
}

SF_DEFINE_FASTEST (find_in_band, (SfRect band, gpointer finder),
                   (band, finder));

SfInk
sf_ink_find (SfJob *job, SfTones *tones)
{
  SfInk ink = { .paper = sf_plane_new (job, tones->width, tones->height) };
  SfRect tiles = sf_rect_to_tiles (sf_grid_bounds (ink.paper));
  Finder finder = { .ink = &ink,
                    .tones = tones,
                    .light = find_light (job, tones) };
  gdouble levels[SF_N_INK_LEVELS];

  choose_levels (tones, &finder.light, levels);
  ink.faintest = levels[SF_INK_FAINT];
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    {
      ink.levels[i] = sf_plane_new_like (ink.paper);
      for (gint paper = 0; paper < 256; paper++)
        finder.limit_for[i][paper] =
            (guint8) MAX (paper * (1 - levels[i] / 255), 0);
    }
  sf_job_share_tiles (job, tiles, 1, SF_FASTEST (find_in_band), &finder);
  sf_free (job, finder.light.values);
  return ink;
}

void
sf_ink_clear (SfInk *ink)
{
  sf_grid_free (g_steal_pointer (&ink->paper));
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_grid_free (g_steal_pointer (&ink->levels[i]));
}
