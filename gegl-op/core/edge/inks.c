/* A thin, blurred or lightly drawn line has no pixel of pure ink, and taking
 * its strongest for the ink would leave it as a pale line in the paint. But ink
 * shows in full somewhere along the edge, if only where strokes meet. So the
 * strongest colour is the ink of every line that it can explain, and so on with
 * the lines that are left. */
#include "inks.h"

#include "unmix.h"

#define MAX_INKS 8

/* A crest that stands out by less than this is a blemish. */
#define FAINTEST_INK 0.03f
/* Below this share of the contrast, a crest may be texture, or the halo of
 * sharpening. */
#define SLIGHT 0.4f
/* Those seldom leave the straight way between the sides by this much. */
#define SLIGHT_ASIDE 0.12f
/* How far a line's crest may be from a mix with its ink, by its strength. */
#define IMPURITY 0.15f
#define FLAT_IMPURITY 0.06f

/* A blurred line never shows its ink in full. One that comes this near to black
 * is black. */
#define BLURRED_LENGTH 6
#define NEARLY_BLACK 0.15f

static const SfTint black = { 0, 0, 0, 1 };

/* Strengths are counted in this many steps. */
#define LEVELS 512
/* A colour that is flat along this share of the edge is an ink of its own. */
#define NOTABLE_SHARE 0.03

/* How far a colour is from being a mix of the two sides. */
static gfloat
prominence (const SfCrossing *crossing, SfTint tint)
{
  return sf_tint_miss (tint, crossing->paper, crossing->far);
}

static gint
level_of (const SfCrossing *crossing)
{
  gfloat level = sf_tint_distance (crossing->ink, crossing->paper) * LEVELS / 2;

  return level < LEVELS - 1 ? (gint) level : LEVELS - 1;
}

/* The same for a mix of light, in which squares are near enough to linear. */
static gfloat
prominence_in_light (const SfCrossing *crossing, SfTint tint)
{
  SfTint from = crossing->paper * crossing->paper,
         to = crossing->far * crossing->far;
  SfTint nearest = from + (to - from) * sf_tint_share (tint * tint, from, to);

  for (gint i = 0; i < 4; i++)
    nearest[i] = sqrtf (nearest[i]);
  return sf_tint_distance (tint, nearest);
}

/* Whether the crest could be a stronger ink, thinned by both sides. A slight
 * one counts only on a flat picture, where nothing else could have made it. */
static gboolean
may_be_thinned (const SfCrossing *crossing, gfloat noise)
{
  SfTint across = crossing->far - crossing->paper;
  SfTint aside = sf_tint_without (crossing->crest - crossing->paper, across);

  return sf_tint_length (aside)
             > noise
                   + (crossing->is_flat
                          ? 0
                          : SLIGHT_ASIDE * sf_tint_length (across))
         || prominence (crossing, crossing->crest)
                > noise + SLIGHT * sf_tint_length (across);
}

/* An edge without a line may have been smoothed in either way, or in both. */
static void
take_own_ink (SfCrossing *crossing, gfloat noise)
{
  gfloat encoded = prominence (crossing, crossing->crest),
         linear = prominence_in_light (crossing, crossing->crest);

  crossing->has_line =
      MIN (encoded, linear) > noise + FAINTEST_INK
      && (crossing->is_flat || may_be_thinned (crossing, noise));
  /* In a tip the way can run along the line's flank, and seem to end there. */
  if (!crossing->has_line && !crossing->is_flat && !crossing->is_square)
    crossing->far = crossing->summit;
  crossing->ink = crossing->has_line ? crossing->crest : crossing->far;
}

static void
offer_ink (SfCrossing *crossing, SfTint ink, gfloat noise)
{
  SfCrossing trial = *crossing;
  gfloat own = prominence (crossing, crossing->crest);
  gfloat impurity = crossing->is_flat ? FLAT_IMPURITY : IMPURITY;

  trial.ink = ink;
  trial.has_line = TRUE;
  if (prominence (crossing, ink) > (crossing->has_line
                                        ? prominence (crossing, crossing->ink)
                                        : 2 * own)
      && sf_unmix_miss (&trial, crossing->crest) <= noise + impurity * own)
    *crossing = trial;
}

/* Offers the strongest ink that is left to all thin lines. */
static void
spread_ink (SfCrossing *crossings, gsize count, gfloat *strengths,
            const guint8 *is_thin, gfloat noise)
{
  gsize best = 0, lengths = 0;

  for (gsize i = 0; i < count; i++)
    {
      lengths += crossings[i].length;
      if (strengths[i] > strengths[best])
        best = i;
    }
  if (strengths[best] == 0)
    return;

  SfTint ink = crossings[best].summit;
  gboolean is_line = crossings[best].has_line;

  if (sf_tint_is_clear (crossings[best].paper))
    ink[3] = 1;
  else if (lengths >= BLURRED_LENGTH * count
           && sf_tint_distance (ink, black) < NEARLY_BLACK)
    ink = black;
  for (gsize i = 0; i < count; i++)
    {
      SfCrossing *crossing = &crossings[i];

      if (is_thin[i] && (is_line || crossing->has_line))
        offer_ink (crossing, ink, noise);
      /* What is only less of the same need not be offered. */
      if (i == best
          || (prominence (crossing, crossing->summit)
                  <= prominence (crossing, ink)
              && sf_tint_miss (crossing->summit, crossing->paper, ink)
                     <= noise + IMPURITY * strengths[i]))
        strengths[i] = 0;
    }
}

void
sf_inks_choose (SfJob *job, SfCrossing *crossings, gsize count, gfloat noise)
{
  gfloat *strengths = SF_NEW (job, gfloat, count);
  guint8 *is_thin = SF_NEW (job, guint8, count);
  gsize flat[LEVELS] = { 0 };

  for (gsize i = 0; i < count; i++)
    {
      SfCrossing *crossing = &crossings[i];

      take_own_ink (crossing, noise);
      strengths[i] = crossing->has_line
                         ? prominence (crossing, crossing->summit)
                         : sf_tint_distance (crossing->summit, crossing->paper);
      flat[level_of (crossing)] += crossing->is_flat && !crossing->has_line;
    }
  for (gsize i = 0; i < count; i++)
    is_thin[i] = may_be_thinned (&crossings[i], noise)
                 && !(crossings[i].has_line
                      && flat[level_of (&crossings[i])]
                             > (gsize) (NOTABLE_SHARE * (gdouble) count));
  for (gint inks = 0; inks < MAX_INKS; inks++)
    {
      spread_ink (crossings, count, strengths, is_thin, noise);
      sf_job_report (job, 0);
    }
  sf_free (job, strengths);
  sf_free (job, is_thin);
}
