#include "tide.h"

#define MOST_STEPS (G_MAXUINT32 >> SF_STEP_SHIFT)
#define LOOK_AHEAD 24

/* All that the water needs to know of 64 pixels, close together. */
typedef struct SfTideWord
{
  guint64 dry, levels[SF_N_INK_LEVELS], last;
  guint64 first; /* the index of its first claim: only ink has one */
} Word;

typedef struct
{
  SfPoint at;
  guint32 claim;
} Front;

static inline Word *
word_at (const SfTide *tide, gint x, gint y)
{
  return tide->words + (y + 1) * tide->stride + (x >> 6) + 1;
}

SfTide
sf_tide_new (SfPlane *const levels[SF_N_INK_LEVELS], const SfPlane *last)
{
  const SfPlane *ink = levels[SF_INK_FAINT];
  SfTide tide = { .job = ink->job, .stride = ink->columns + 2 };
  guint64 count = 0;

  tide.words =
      sf_alloc_dense (tide.job, tide.stride * (ink->height + 2), sizeof (Word));
  for (gint y = 0; y < ink->height; y++)
    for (gint x = 0; x < ink->width; x += SF_TILE)
      {
        Word *word = word_at (&tide, x, y);

        word->dry = sf_plane_word (ink, x >> 6, y);
        word->first = count;
        for (gint i = 0; i < SF_N_INK_LEVELS && word->dry; i++)
          word->levels[i] = sf_plane_word (levels[i], x >> 6, y);
        if (word->dry)
          word->last = sf_plane_word (last, x >> 6, y);
        count += sf_count_bits (word->dry);
      }
  tide.claims = sf_alloc_dense (tide.job, count, sizeof (guint32));
  return tide;
}

static inline void
reach (SfTide *tide, guint32 from, gint x, gint y)
{
  Word *word = word_at (tide, x, y);
  guint64 bit = (guint64) 1 << (x & 63);

  if (!(word->dry & bit))
    return;

  guint32 level = !!(word->levels[SF_INK_PLAIN] & bit)
                  + !!(word->levels[SF_INK_STRONG] & bit)
                  + !!(word->last & bit);

  level = MAX (level, sf_claim_get_level (from));

  guint32 claim = (from & SF_OWNER_MASK) | level << SF_OWNER_BITS
                  | MIN ((from >> SF_STEP_SHIFT) + 1, MOST_STEPS)
                        << SF_STEP_SHIFT;

  word->dry ^= bit;
  tide->claims[word->first + sf_count_bits (word->levels[0] & (bit - 1))] =
      claim;
  SF_LIST_PUSH (tide->job, &tide->fronts[level], Front, { x, y }, claim);
}

void
sf_tide_add_paper (SfTide *tide, gint start, gint end, gint y, guint32 owner)
{
  reach (tide, owner, start - 1, y);
  reach (tide, owner, end, y);
  for (gint row = y - 1; row <= y + 1; row += 2)
    for (gint x = start; x < end; x = (x | 63) + 1)
      for (guint64 bits =
               word_at (tide, x, row)->dry
               & sf_bits_between (x & 63, MIN (end - 1, x | 63) & 63);
           bits; bits &= bits - 1)
        reach (tide, owner, (x & ~63) + sf_lowest_bit (bits), row);
}

guint32 *
sf_tide_rise (SfTide *tide)
{
  for (gint level = 0; level <= SF_INK_BLACK; level++)
    {
      SfList *fronts = &tide->fronts[level];

      while (sf_list_count (fronts))
        {
          SfPoint soon =
              SF_LIST_AT (fronts, Front,
                          MIN (fronts->head + LOOK_AHEAD, fronts->length - 1))
                  .at;
          Front front = SF_LIST_SHIFT (fronts, Front);

          for (gint y = soon.y - 1; y <= soon.y + 1; y++)
            __builtin_prefetch (word_at (tide, soon.x, y));
          for (gint i = 0; i < 4; i++)
            reach (tide, front.claim, front.at.x + sf_neighbours[i].x,
                   front.at.y + sf_neighbours[i].y);
          sf_job_tick (tide->job);
        }
      sf_list_clear (tide->job, fronts);
    }
  sf_free (tide->job, tide->words);
  return tide->claims;
}
