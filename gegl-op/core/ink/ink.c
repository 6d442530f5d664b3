/* Lightening a picture by a radius and darkening it again closes the lines that
 * are narrower than that, and leaves the tone of each area, shadows and all.
 * Ink is what is darker than that tone. Each channel is read alone, so that
 * colours of one lightness are told apart.
 *
 * On even ground, every stroke that a broad radius closes is a line. Near the
 * edge of an area only a thin radius is used, which spares the area's tips. */
#include "ink.h"

#include "base/cpu.h"
#include "sheet.h"

/* So many tiles each way are read at once, which the cache can hold. */
#define BLOCK 6
/* Darker paper is taken to be this light, or its grain would be strong ink. */
#define DIMMEST_PAPER 64
/* An area this dark has an outline that cannot be seen. */
#define BLACK 64
/* The tone of an area's tip differs from its own by less than this. */
#define SAME_TONE 4
/* The channels of black ink differ by less than this. */
#define VIVID 128

/* As shares of the page's strong ink. */
static const gdouble level_shares[SF_N_INK_LEVELS] = { 0.18, 0.42, 0.6 };

/* What is found of one channel in a block. */
enum
{
  LIGHTEST, /* the lightest tone within a broad line */
  DARKEST,  /* the darkest area nearby, with broad lines closed */
  NEAR,     /* the lightest tone within a pen */
  AREA,     /* the tone with thin lines closed */
  BESIDE,   /* the lightest of that within the blur of an edge */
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

static gint
get_margin (const SfStyle *style)
{
  return 2 * style->broad + style->tip + 2;
}

/* Whether a block has one tone, leaving out a margin. */
static gboolean
is_even (const SfSheet *sheet, const guint8 *tones, gsize margin)
{
  const guint8 *first = tones + margin * sheet->stride + margin;
  gsize width = sheet->stride - 2 * margin;

  for (gsize y = 1; y < sheet->size / sheet->stride - 2 * margin; y++)
    if (memcmp (first, first + y * sheet->stride, width) != 0)
      return FALSE;
  return memcmp (first, first + 1, width - 1) == 0;
}

/* Points `found` at each filter's result. */
static void
filter (const Block *block, const SfStyle *style, const guint8 *tones,
        const guint8 *found[N_FILTERS])
{
  const SfSheet *sheet = &block->sheet;
  guint8 *out[N_FILTERS];

  for (gint i = 0; i < N_FILTERS; i++)
    found[i] = out[i] = block->filtered + i * sheet->size;
  if (style->has_screen)
    sf_sheet_smooth (sheet, tones, style->broad + 1, out[MEAN]);
  else
    found[MEAN] = tones;
  sf_sheet_lighten (sheet, tones, style->broad, out[LIGHTEST]);
  /* Plain line art has no other tones to find. */
  if (is_even (sheet, out[LIGHTEST], style->broad))
    {
      for (gint i = DARKEST; i <= BESIDE; i++)
        found[i] = out[LIGHTEST];
      return;
    }
  sf_sheet_darken (sheet, out[LIGHTEST], style->broad + style->tip,
                   out[DARKEST]);
  sf_sheet_lighten (sheet, tones, style->thin, out[NEAR]);
  sf_sheet_darken (sheet, out[NEAR], style->thin, out[AREA]);
  sf_sheet_lighten (sheet, out[AREA], style->blur + style->is_grainy,
                    out[BESIDE]);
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
grade_ink (const guint8 *const found[N_FILTERS], gsize first, gsize end,
           const SfStyle *style, const guint8 *tones, guint8 *restrict levels)
{
  const guint8 *lightests = found[LIGHTEST], *darkests = found[DARKEST],
               *nears = found[NEAR], *areas = found[AREA],
               *besides = found[BESIDE], *means = found[MEAN];
  guint8 grain = style->grain, step = style->step, dimmest = style->dimmest;
  guint16 shares[SF_N_INK_LEVELS];

  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    shares[i] = (guint16) (level_shares[i] * style->strong_ink);
  for (gsize i = first; i < end; i++)
    {
      guint8 tone = tones[i], lightest = lightests[i], darkest = darkests[i],
             near = nears[i], area = areas[i], beside = besides[i];
      guint8 is_near_edge = excess (lightest, darkest) >= step,
             is_sharp = excess (beside, area) >= step,
             is_deep = excess (lightest, area) >= step,
             is_narrow = excess (area, tone) >= step,
             off_darkest = excess (tone, darkest) | excess (darkest, tone);
      /* No shadow is so dark, so there even a soft edge parts two areas. */
      guint8 is_step =
                 is_sharp | (is_deep & (area < dimmest) & (beside >= dimmest)),
             is_rim = (area < BLACK) & (excess (near, area) > 128),
             is_tip = is_narrow & (off_darkest < SAME_TONE);
      /* What the pixel would be without its ink. */
      guint8 light =
          greater (greater (area, darkest),
                   greater (only_if (is_step, beside), only_if (is_rim, near)));
      guint8 depth = excess (light, tone),
             paper = greater (light, DIMMEST_PAPER), level = 0;

      for (gint k = 0; k < SF_N_INK_LEVELS; k++)
        level += depth > (guint8) ((guint16) (paper * shares[k]) >> 8);
      /* What is lighter than its surroundings is the paper between dots. */
      level = only_if ((depth > grain) & (tone <= means[i]), level);
      levels[i] = greater (
          levels[i], greater (level, only_if (is_near_edge & (is_step | is_tip),
                                              SF_INK_PLAIN + 1)));
    }
}

static gint
reflect (gint at, gint first, gint end)
{
  return CLAMP (at < first ? 2 * first - 1 - at : 2 * end - 1 - at, first,
                end - 1);
}

/* Beyond its edge lies the picture's mirror image, so a line along the edge is
 * still a line. */
static void
extend (guint8 *tones, SfRect whole, SfRect known)
{
  gsize stride = whole.width;
  gint left = known.x - whole.x, right = left + known.width,
       top = known.y - whole.y, bottom = top + known.height;

  for (gint y = top; y < bottom; y++)
    {
      guint8 *row = tones + y * stride;

      for (gint x = 0; x < left; x++)
        row[x] = row[reflect (x, left, right)];
      for (gint x = right; x < whole.width; x++)
        row[x] = row[reflect (x, left, right)];
    }
  for (gint y = 0; y < whole.height; y++)
    if (y < top || y >= bottom)
      memcpy (tones + y * stride, tones + reflect (y, top, bottom) * stride,
              stride);
}

static void
find_levels (const SfInk *ink, const Block *block, SfRect whole)
{
  SfRect known = sf_rect_intersect (whole, sf_grid_bounds (ink->paper));
  gsize size = block->sheet.size,
        skipped = get_margin (&ink->style) * block->sheet.stride;
  const guint8 *found[N_FILTERS];

  sf_view_read_channels (ink->picture, ink->style.view, known,
                         block->tones
                             + (gsize) (known.y - whole.y) * whole.width
                             + (known.x - whole.x),
                         whole.width, size);
  for (gint i = 0; i < ink->picture->channels; i++)
    extend (block->tones + i * size, whole, known);
  memset (block->levels, 0, size);
  for (gint i = ink->picture->channels - 1; i >= 0; i--)
    {
      guint8 *tones = block->tones + i * size;

      /* A channel that is blank, or just like the one before, has nothing to
       * add. */
      if (memcmp (tones, tones + 1, size - 1) == 0
          || (i > 0 && memcmp (tones, tones - size, size) == 0))
        continue;
      if (ink->style.is_grainy)
        sf_sheet_smooth (&block->sheet, tones, 1, tones);
      filter (block, &ink->style, tones, found);
      grade_ink (found, skipped, size - skipped, &ink->style, tones,
                 block->levels);
    }
}

static guint64
find_vivid (const guint8 *tones, gsize size)
{
  guint8 is_vivid[SF_TILE];

  for (gsize x = 0; x < SF_TILE; x++)
    {
      guint8 r = tones[x], g = tones[size + x], b = tones[2 * size + x];

      is_vivid[x] = MAX (MAX (r, g), b) - MIN (MIN (r, g), b) >= VIVID;
    }
  return sf_pack_bits (is_vivid);
}

static void
store_tile (const SfInk *ink, SfPoint tile, const Block *block, gsize first)
{
  guint64 bits[SF_N_INK_LEVELS][SF_TILE] = { { 0 } },
          *strong = bits[SF_INK_STRONG];
  const guint8 *levels = block->levels + first;
  gsize stride = block->sheet.stride;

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
    {
      bits[0][y] = ~bits[0][y];
      if (strong[y] && ink->picture->channels >= 3)
        strong[y] &=
            ~find_vivid (block->tones + first + y * stride, block->sheet.size);
    }
  sf_plane_store (ink->black, tile.x, tile.y, strong);
  sf_plane_store (ink->paper, tile.x, tile.y, bits[0]);
}

static void
read_block (const SfInk *ink, SfRect tiles, guint8 *memory)
{
  SfRect whole =
      sf_rect_pad ((SfRect){ tiles.x * SF_TILE, tiles.y * SF_TILE,
                             tiles.width * SF_TILE, tiles.height * SF_TILE },
                   get_margin (&ink->style));
  gsize stride = whole.width, size = stride * whole.height;
  Block block = { { stride, size, memory },
                  memory + size,
                  memory + (N_FILTERS + 1) * size,
                  memory + (N_FILTERS + 2) * size };

  find_levels (ink, &block, whole);
  SF_FOREACH_CELL (tile, tiles)
    store_tile (ink, tile, &block,
                (tile.y * SF_TILE - whole.y) * stride
                    + (tile.x * SF_TILE - whole.x));
}

static void
read_band (SfRect band, gpointer data)
{
  const SfInk *ink = data;
  SfJob *job = ink->paper->job;
  gsize margins = 2 * (gsize) get_margin (&ink->style);
  guint8 *memory = sf_alloc_unset (
      job,
      (MIN (band.width, BLOCK) * (gsize) SF_TILE + margins)
          * (MIN (band.height, BLOCK) * (gsize) SF_TILE + margins),
      N_FILTERS + 2 + ink->picture->channels);

  for (gint y = 0; y < band.height; y += BLOCK)
    for (gint x = 0; x < band.width; x += BLOCK)
      read_block (ink,
                  sf_rect_intersect (
                      band, (SfRect){ band.x + x, band.y + y, BLOCK, BLOCK }),
                  memory);
  sf_free (job, memory);
}

SF_DEFINE_FASTEST (read_band, (SfRect band, gpointer data), (band, data));

SfInk *
sf_ink_new (SfJob *job, const SfSource *picture, SfRect bounds)
{
  SfInk *ink = SF_NEW (job, SfInk, 1);

  ink->picture = picture;
  ink->style = sf_style_measure (job, picture, bounds);
  ink->paper = sf_plane_new (job, bounds.width, bounds.height);
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    ink->levels[i] = sf_plane_new_like (ink->paper);
  ink->black = sf_plane_new_like (ink->paper);
  return ink;
}

SfInk *
sf_fill_get_ink (SfFill *fill)
{
  if (!fill->ink)
    fill->ink = sf_ink_new (&fill->job, fill->request->picture,
                            sf_grid_bounds (fill->deficit));
  return fill->ink;
}

void
sf_ink_read (SfInk *ink, SfRect tiles)
{
  tiles = sf_rect_union (tiles, ink->tiles);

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
                          SF_FASTEST (read_band), ink);
  ink->tiles = tiles;
}

void
sf_ink_free (SfInk *ink)
{
  if (!ink)
    return;

  SfJob *job = ink->paper->job;

  sf_grid_free (ink->paper);
  sf_grid_free (ink->black);
  for (gint i = 0; i < SF_N_INK_LEVELS; i++)
    sf_grid_free (ink->levels[i]);
  sf_free (job, ink);
}
