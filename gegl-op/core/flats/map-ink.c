/* The cells rise into the ink like water: through all that is faint before any
 * that is strong, and within one level a pixel at a time from every side. */
#include <glib/gi18n-lib.h>

#include "map.h"

/* A pixel's owner: its cell, above that the level at which the water came, and
 * then how many steps that took. Paper has no steps. */
#define CELL_BITS 24
#define CELL_MASK ((1u << CELL_BITS) - 1)
#define STEP_SHIFT (CELL_BITS + 2)
#define MOST_STEPS (G_MAXUINT32 >> STEP_SHIFT)

#define LOOK_AHEAD 24

/* All that the water needs to know of 64 pixels, close together. */
typedef struct
{
  guint64 dry, levels[SF_N_INK_LEVELS];
  guint32 first; /* the index of its first owner: only ink has one */
} Word;

typedef struct
{
  SfPoint at;
  guint32 owner;
} Front;

typedef struct
{
  SfMap *map;
  Word *words; /* with an empty one all round */
  gssize stride;
  guint32 *owners;
  SfList fronts[SF_N_INK_LEVELS];
} Tide;

static inline Word *
word_at (const Tide *tide, gint x, gint y)
{
  return tide->words + (y + 1) * tide->stride + (x >> 6) + 1;
}

static void
gather_words (Tide *tide, const SfInk *ink)
{
  SfMap *map = tide->map;
  guint32 count = 0;

  tide->stride = ink->paper->columns + 2;
  tide->words = sf_alloc_dense (map->job, tide->stride * (map->height + 2),
                                sizeof (Word));
  for (gint y = 0; y < map->height; y++)
    for (gint x = 0; x < map->width; x += SF_TILE)
      {
        Word *word = word_at (tide, x, y);

        word->dry = sf_plane_word (ink->levels[0], x >> 6, y);
        word->first = count;
        for (gint i = 0; i < SF_N_INK_LEVELS && word->dry; i++)
          word->levels[i] = sf_plane_word (ink->levels[i], x >> 6, y);
        count += sf_count_bits (word->dry);
      }
  tide->owners = sf_alloc_dense (map->job, count, sizeof (guint32));
}

static inline void
reach (Tide *tide, guint32 from, gint x, gint y)
{
  Word *word = word_at (tide, x, y);
  guint64 bit = (guint64) 1 << (x & 63);

  if (!(word->dry & bit))
    return;

  guint32 level = !!(word->levels[SF_INK_PLAIN] & bit)
                  + !!(word->levels[SF_INK_STRONG] & bit);

  level = MAX (level, from >> CELL_BITS & 3);

  guint32 owner = (from & CELL_MASK) | level << CELL_BITS
                  | MIN ((from >> STEP_SHIFT) + 1, MOST_STEPS) << STEP_SHIFT;

  word->dry ^= bit;
  tide->owners[word->first + sf_count_bits (word->levels[0] & (bit - 1))] =
      owner;
  SF_LIST_PUSH (tide->map->job, &tide->fronts[level], Front, { x, y }, owner);
}

static void
start_beside_run (Tide *tide, gint start, const SfCellRun *run, gint y)
{
  reach (tide, run->cell, start - 1, y);
  reach (tide, run->cell, run->end, y);
  for (gint row = y - 1; row <= y + 1; row += 2)
    for (gint x = start; x < run->end; x = (x | 63) + 1)
      for (guint64 bits =
               word_at (tide, x, row)->dry
               & sf_bits_between (x & 63, MIN (run->end - 1, x | 63) & 63);
           bits; bits &= bits - 1)
        reach (tide, run->cell, (x & ~63) + sf_lowest_bit (bits), row);
}

static void
rise (Tide *tide)
{
  const SfMap *map = tide->map;
  const SfCellRun *run = map->rows.runs.items;

  for (gint y = 0; y < map->height; y++)
    for (gint x = 0; x < map->width; x = run++->end)
      if (run->cell != SF_NO_CELL)
        start_beside_run (tide, x, run, y);
  for (gint level = 0; level < SF_N_INK_LEVELS; level++)
    {
      while (sf_list_count (&tide->fronts[level]))
        {
          SfList *fronts = &tide->fronts[level];
          SfPoint soon =
              SF_LIST_AT (fronts, Front,
                          MIN (fronts->head + LOOK_AHEAD, fronts->length - 1))
                  .at;
          Front front = SF_LIST_SHIFT (fronts, Front);

          for (gint y = soon.y - 1; y <= soon.y + 1; y++)
            __builtin_prefetch (word_at (tide, soon.x, y));
          for (gint i = 0; i < 4; i++)
            reach (tide, front.owner, front.at.x + sf_neighbours[i].x,
                   front.at.y + sf_neighbours[i].y);
          sf_job_tick (map->job);
        }
      sf_list_clear (map->job, &tide->fronts[level]);
    }
}

/* Two pixels that touch, in different cells. */
static void
note_contact (SfMap *map, guint32 a, guint32 b)
{
  guint32 steps = (a >> STEP_SHIFT) + (b >> STEP_SHIFT);
  SfBoundary *boundary = sf_map_boundary (map, a & CELL_MASK, b & CELL_MASK);

  boundary->wall[MAX (a >> CELL_BITS & 3, b >> CELL_BITS & 3)] +=
      steps > 0 ? 1.0f : 0;
  boundary->thickness += (gfloat) steps;
}

/* Whether two cells meet anywhere in 16 pixels of a row, or above them. */
static inline gboolean
has_contact (const guint32 *row, const guint32 *above)
{
  guint32 differences = 0;

  for (gint x = 0; x < 16; x++)
    differences |= (row[x] ^ row[x - 1]) | (row[x] ^ above[x]);
  return (differences & CELL_MASK) != 0;
}

static void
add_row (SfMap *map, SfList *runs, const guint32 *row, const guint32 *above)
{
  for (gint first = 0; first < map->width; first += 16)
    for (gint x = first, end = has_contact (row + x, above + x)
                                   ? MIN (x + 16, map->width)
                                   : x;
         x < end; x++)
      {
        if ((row[x] ^ above[x]) & CELL_MASK)
          note_contact (map, row[x], above[x]);
        if (x > 0 && (row[x] ^ row[x - 1]) & CELL_MASK)
          {
            note_contact (map, row[x], row[x - 1]);
            SF_LIST_PUSH (map->job, runs, SfCellRun, x, row[x - 1] & CELL_MASK);
          }
      }
  SF_LIST_PUSH (map->job, runs, SfCellRun, map->width,
                row[map->width - 1] & CELL_MASK);
}

static SfCellRows
merge_rows (const Tide *tide)
{
  SfMap *map = tide->map;
  const SfCellRun *run = map->rows.runs.items;
  const guint32 *owner = tide->owners;
  SfCellRows rows = { .starts = SF_NEW (map->job, gsize, map->height + 1) };
  gsize stride = map->width + 32;
  guint32 *two_rows = SF_NEW (map->job, guint32, 2 * stride);

  for (gint y = 0; y < map->height; y++)
    {
      guint32 *row = two_rows + 16 + y % 2 * stride;

      for (gint x = 0; x < map->width; run++)
        {
          SfCellRun here = *run;

          if (here.cell == SF_NO_CELL)
            while (x < here.end)
              row[x++] = *owner++;
          else
            while (x < here.end)
              row[x++] = here.cell;
        }
      add_row (map, &rows.runs, row,
               y ? two_rows + 16 + (y - 1) % 2 * stride : row);
      rows.starts[y + 1] = rows.runs.length;
    }
  sf_free (map->job, two_rows);
  return rows;
}

void
sf_map_divide_ink (SfMap *map, const SfInk *ink)
{
  SfJob *job = map->job;
  Tide tide = { .map = map };

  if (map->cells.length > CELL_MASK)
    sf_job_fail (job, SF_ERROR_TOO_LARGE,
                 _ ("The lines are too many: the limit is %u regions"),
                 CELL_MASK);
  /* On a page without paper, the water never comes and all stays in cell 0. */
  if (map->cells.length == 0)
    SF_LIST_PUSH (job, &map->cells, SfCell, 1, 0, 1);
  gather_words (&tide, ink);
  rise (&tide);

  SfCellRows rows = merge_rows (&tide);

  sf_list_clear (job, &map->rows.runs);
  sf_free (job, map->rows.starts);
  map->rows = rows;
  sf_free (job, tide.words);
  sf_free (job, tide.owners);
}
