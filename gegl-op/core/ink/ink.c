/* Lightening a picture by a radius and darkening it again closes the lines that
 * are narrower than that, and leaves the tone of each area, shadows and all.
 * Ink is what is darker than that tone. Each channel is read alone, so that
 * colours of one lightness are told apart. */
#include "ink.h"

#include "base/cpu.h"
#include "sheet.h"

/* So many tiles each way are read at once, which the cache can hold. */
#define BLOCK 6
/* Darker paper is taken to be this light, or its grain would be strong ink. */
#define DIMMEST_PAPER 64
/* An area this dark has an outline that cannot be seen. */
#define BLACK 64
/* A broad stroke can be this much lighter along its middle. */
#define UNEVEN_INK 32
/* The tone of an area's tip differs from its own by less than this. */
#define SAME_TONE 4

/* As shares of the page's strong ink. */
static const gdouble level_shares[SF_N_INK_LEVELS] = { 0.18, 0.42, 0.6 };

typedef struct
{
  const SfSource *picture;
  const SfStyle *style;
  gint margin;
  SfInk ink;
} Reader;

/* What is found of one channel in a block. */
enum
{
  NEAR,     /* the lightest tone within a pen */
  AREA,     /* the tone with thin lines closed */
  BESIDE,   /* the lightest of that within the blur of an edge */
  LIGHTEST, /* the lightest tone within a broad line */
  DARKEST,  /* the darkest area nearby, with broad lines closed too */
  OPENED,   /* the tone with the light between lines closed */
  MEAN,     /* only on a page with screentone */
  N_FILTERS,
};

typedef struct
{
  SfSheet sheet;
  guint8 *filtered;
  guint8 *levels; /* how many of the ink's levels each pixel reaches */
  guint8 *tones;  /* for each channel */
} Block;

static void
filter (const Block *block, const SfStyle *style, const guint8 *tones)
{
  SfSheet sheet = block->sheet;
  gint thin = sf_ink_thin (style), broad = sf_ink_broad (style);
  gsize skipped = sf_ink_tip (style) * sheet.stride;
  guint8 *out[N_FILTERS];

  for (gint i = 0; i < N_FILTERS; i++)
    out[i] = block->filtered + i * sheet.size;
  sf_sheet_lighten (&sheet, tones, broad, out[LIGHTEST]);
  sf_sheet_darken (&sheet, out[LIGHTEST], broad + sf_ink_tip (style),
                   out[DARKEST]);

  /* The others reach less far, and need fewer rows of margin. */
  tones += skipped;
  for (gint i = 0; i < N_FILTERS; i++)
    out[i] += skipped;
  sheet.size -= 2 * skipped;
  sf_sheet_darken (&sheet, tones, broad, out[NEAR]);
  sf_sheet_lighten (&sheet, out[NEAR], broad, out[OPENED]);
  sf_sheet_lighten (&sheet, tones, thin, out[NEAR]);
  sf_sheet_darken (&sheet, out[NEAR], thin, out[AREA]);
  sf_sheet_lighten (&sheet, out[AREA], sf_ink_blur (style) + style->is_grainy,
                    out[BESIDE]);
  if (style->has_screen)
    sf_sheet_smooth (&sheet, tones, broad + 1, out[MEAN]);
}

/* These keep to bytes and have no branches, so that a loop can use vectors. */
static inline guint8
only_if (gboolean condition, guint8 value)
{
  return condition ? value : 0;
}

static inline guint8
greater (guint8 a, guint8 b)
{
  return a > b ? a : b;
}

/* By how much `a` is above `b`, or 0. */
static inline guint8
excess (guint8 a, guint8 b)
{
  return greater (a, b) - b;
}

static void
grade_ink (const guint8 *restrict filtered, gsize size, gsize margin,
           const SfStyle *style, const guint8 *restrict tones,
           guint8 *restrict levels)
{
  guint8 no_screen = style->has_screen ? 0 : 255, grain = style->grain,
         step = style->step, soft_step = MAX (step / 3, 4),
         uneven = MAX (UNEVEN_INK, 2 * style->grain);
  guint16 shares[SF_N_INK_LEVELS];

  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    shares[i] = (guint16) (level_shares[i] * style->strong_ink);
  for (gsize i = margin; i < size - margin; i++)
    {
      guint8 tone = tones[i], area = filtered[AREA * size + i],
             near = filtered[NEAR * size + i],
             beside = filtered[BESIDE * size + i],
             darkest = filtered[DARKEST * size + i],
             lightest = filtered[LIGHTEST * size + i];
      guint8 below_area = excess (area, tone),
             off_darkest = excess (tone, darkest) | excess (darkest, tone);
      /* No shadow takes half of the light, so there a softer edge is enough. */
      guint8 least_step = area < excess (lightest, area) ? soft_step : step;
      guint8 is_step = excess (beside, area) >= least_step,
             is_rim = (area < BLACK) & (excess (near, area) > 128),
             is_tip = (below_area >= step) & (off_darkest < SAME_TONE),
             is_between = excess (tone, filtered[OPENED * size + i]) > uneven;
      /* What the pixel would be without its ink. */
      guint8 light =
          greater (greater (area, only_if (!is_between, darkest)),
                   greater (only_if (is_step, beside), only_if (is_rim, near)));
      guint8 depth = excess (light, tone),
             paper = greater (light, DIMMEST_PAPER), level = 0;

      for (gint k = 0; k < SF_N_INK_LEVELS; k++)
        level += depth > (guint8) ((guint16) (paper * shares[k]) >> 8);
      /* What is lighter than its surroundings is the paper between dots. */
      level = only_if (
          (depth > grain)
              & (tone <= (guint8) (filtered[MEAN * size + i] | no_screen)),
          level);
      levels[i] = greater (
          levels[i],
          greater (level, only_if (is_step | is_tip, SF_INK_PLAIN + 1)));
    }
}

/* Beyond its edge, the picture goes on as it is at the edge. */
static void
extend (guint8 *tones, SfRect whole, SfRect known)
{
  gsize stride = whole.width;
  gint left = known.x - whole.x, right = left + known.width,
       top = known.y - whole.y, bottom = top + known.height;

  for (gint y = top; y < bottom && known.width < whole.width; y++)
    {
      guint8 *row = tones + y * stride;

      memset (row, row[left], left);
      memset (row + right, row[right - 1], whole.width - right);
    }
  for (gint y = 0; y < whole.height; y++)
    if (y < top || y >= bottom)
      memcpy (tones + y * stride, tones + CLAMP (y, top, bottom - 1) * stride,
              stride);
}

static void
find_levels (const Reader *reader, const Block *block, SfRect whole)
{
  SfRect known = sf_rect_intersect (whole, sf_grid_bounds (reader->ink.paper));
  gsize size = block->sheet.size;

  sf_view_read_channels (reader->picture, reader->style->view, known,
                         block->tones
                             + (gsize) (known.y - whole.y) * whole.width
                             + (known.x - whole.x),
                         whole.width, size);
  for (gint i = 0; i < reader->picture->channels; i++)
    extend (block->tones + i * size, whole, known);
  memset (block->levels, 0, size);
  for (gint i = reader->picture->channels - 1; i >= 0; i--)
    {
      guint8 *tones = block->tones + i * size;

      /* A channel that is blank, or just like the one before, has nothing to
       * add. */
      if (memcmp (tones, tones + 1, size - 1) == 0
          || (i > 0 && memcmp (tones, tones - size, size) == 0))
        continue;
      if (reader->style->is_grainy)
        sf_sheet_smooth (&block->sheet, tones, 1, tones);
      filter (block, reader->style, tones);
      grade_ink (block->filtered, size, reader->margin * block->sheet.stride,
                 reader->style, tones, block->levels);
    }
}

static void
store_tile (const SfInk *ink, SfPoint tile, const guint8 *levels, gsize stride)
{
  guint64 bits[SF_N_INK_LEVELS][SF_TILE] = { { 0 } };

  for (gint y = 0; y < SF_TILE; y++, levels += stride)
    for (gint i = 0; i < SF_N_INK_LEVELS; i++)
      {
        guint8 reaches[SF_TILE], any = 0;

        for (gint x = 0; x < SF_TILE; x++)
          any |= reaches[x] = levels[x] > (guint8) i;
        if (!any)
          break;
        bits[i][y] = sf_pack_bits (reaches);
      }
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_plane_store (ink->levels[i], tile.x, tile.y, bits[i]);
  for (gint y = 0; y < SF_TILE; y++)
    bits[0][y] = ~bits[0][y];
  sf_plane_store (ink->paper, tile.x, tile.y, bits[0]);
}

static void
read_block (const Reader *reader, SfRect tiles, guint8 *memory)
{
  SfRect whole =
      sf_rect_pad ((SfRect){ tiles.x * SF_TILE, tiles.y * SF_TILE,
                             tiles.width * SF_TILE, tiles.height * SF_TILE },
                   reader->margin);
  gsize stride = whole.width, size = stride * whole.height;
  Block block = { { stride, size, memory },
                  memory + size,
                  memory + (N_FILTERS + 1) * size,
                  memory + (N_FILTERS + 2) * size };

  find_levels (reader, &block, whole);
  SF_FOREACH_CELL (tile, tiles)
    store_tile (&reader->ink, tile,
                block.levels + (tile.y * SF_TILE - whole.y) * stride
                    + (tile.x * SF_TILE - whole.x),
                stride);
}

static void
read_band (SfRect band, gpointer data)
{
  const Reader *reader = data;
  SfJob *job = reader->ink.paper->job;
  gsize margins = 2 * (gsize) reader->margin;
  guint8 *memory = sf_alloc_unset (
      job,
      (MIN (band.width, BLOCK) * (gsize) SF_TILE + margins)
          * (MIN (band.height, BLOCK) * (gsize) SF_TILE + margins),
      N_FILTERS + 2 + reader->picture->channels);

  for (gint y = 0; y < band.height; y += BLOCK)
    for (gint x = 0; x < band.width; x += BLOCK)
      read_block (reader,
                  sf_rect_intersect (
                      band, (SfRect){ band.x + x, band.y + y, BLOCK, BLOCK }),
                  memory);
  sf_free (job, memory);
}

SF_DEFINE_FASTEST (read_band, (SfRect band, gpointer data), (band, data));

SfInk
sf_ink_new (SfJob *job, gint width, gint height)
{
  SfInk ink = { .paper = sf_plane_new (job, width, height) };

  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    ink.levels[i] = sf_plane_new_like (ink.paper);
  return ink;
}

void
sf_ink_read (SfInk *ink, const SfSource *picture, const SfStyle *style,
             SfRect tiles)
{
  Reader reader = { .picture = picture,
                    .style = style,
                    .margin = 2 * sf_ink_broad (style) + sf_ink_tip (style) + 2,
                    .ink = *ink };
  SfRect old =
      ink->tiles.width ? ink->tiles : (SfRect){ tiles.x, tiles.y, 0, 0 };
  gint right = old.x + old.width, bottom = old.y + old.height;
  SfRect strips[] = {
    { tiles.x, tiles.y, tiles.width, old.y - tiles.y },
    { tiles.x, old.y, old.x - tiles.x, old.height },
    { right, old.y, tiles.x + tiles.width - right, old.height },
    { tiles.x, bottom, tiles.width, tiles.y + tiles.height - bottom },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (strips); i++)
    if (strips[i].width && strips[i].height)
      sf_job_share_tiles (ink->paper->job, strips[i], BLOCK,
                          SF_FASTEST (read_band), &reader);
  ink->tiles = tiles;
}

void
sf_ink_clear (SfInk *ink)
{
  sf_grid_free (g_steal_pointer (&ink->paper));
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_grid_free (g_steal_pointer (&ink->levels[i]));
}
