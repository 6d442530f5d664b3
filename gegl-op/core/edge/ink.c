#include "ink.h"

#define MAX_CLIMB 8

/* How far a mix may lie off the straight line from paper to ink: a share of
 * its length for lines smoothed in linear light, and some more for noise. */
#define BEND 0.15f
#define NOISE 0.03f

/* Smoothing makes many colours. Pixel art has few, and only where its lines
 * meet does a pixel seem to be a mix. */
#define MAX_ALIASED_COLORS 16
#define MAX_ALIASED_MIXES 0.25

/* Strengths of ink are counted in this many steps up to black on white. */
#define LEVELS 512
/* The share of the edge that sets the full strength, and that a flat ink needs
 * to count as an ink of its own. */
#define NOTABLE_SHARE 0.03

static gboolean
is_same (SfTint a, SfTint b)
{
  return sf_tint_dot (a - b, a - b) == 0;
}

static gboolean
has_tint (SfShore *shore, SfPoint at, SfPoint step, SfTint tint)
{
  return sf_shore_step (shore, &at, step)
         && is_same (sf_shore_tint (shore, at), tint);
}

gboolean
sf_ink_is_flat (SfShore *shore, SfPoint at, SfTint tint)
{
  for (gint x = -1; x <= 1; x += 2)
    {
      if (!has_tint (shore, at, (SfPoint){ x, 0 }, tint))
        continue;
      for (gint y = -1; y <= 1; y += 2)
        if (has_tint (shore, at, (SfPoint){ 0, y }, tint)
            && has_tint (shore, at, (SfPoint){ x, y }, tint))
          return TRUE;
    }
  return FALSE;
}

static gboolean
could_be_mix (SfTint tint, SfTint paper, SfTint ink)
{
  SfTint towards = ink - paper;
  gfloat squared = sf_tint_dot (towards, towards);
  gfloat along = MAX (sf_tint_dot (tint - paper, towards) / squared, 0);

  return sf_tint_distance (tint, paper + towards * along)
         <= BEND * sqrtf (squared) + NOISE;
}

gboolean
sf_ink_find (SfShore *shore, SfEdgePixel *pixel)
{
  SfPoint top = pixel->at;

  pixel->ink = pixel->tint;
  for (gint steps = 0, moved = TRUE; moved && steps < MAX_CLIMB; steps++)
    {
      SfPoint from = top;
      SfTint below = pixel->ink;
      gfloat strongest = sf_tint_inkiness (below, pixel->paper);

      pixel->solid = sf_ink_is_flat (shore, from, below);
      moved = FALSE;
      for (gint i = 0; i < 8 && !pixel->solid; i++)
        {
          SfPoint at = from;

          if (!sf_shore_step (shore, &at, sf_neighbours[i]))
            continue;

          SfTint tint = sf_shore_tint (shore, at);
          gfloat strength = sf_tint_inkiness (tint, pixel->paper);

          if (strength > strongest && could_be_mix (below, pixel->paper, tint))
            {
              strongest = strength;
              pixel->ink = tint;
              top = at;
              moved = TRUE;
            }
        }
    }
  return !sf_shore_is_filled (shore, top);
}

gboolean
sf_ink_is_aliased (const SfEdgePixel *pixels, gsize count)
{
  SfTint colors[MAX_ALIASED_COLORS];
  gsize n_colors = 0, n_edge = 0, n_mixes = 0;

  for (const SfEdgePixel *pixel = pixels; pixel < pixels + count; pixel++)
    {
      gsize known = 0;

      if (pixel->steps > 1)
        continue;
      n_edge += pixel->steps == 1;
      n_mixes += !is_same (pixel->tint, pixel->ink);
      while (known < n_colors && !is_same (colors[known], pixel->tint))
        known++;
      if (known == MAX_ALIASED_COLORS)
        return FALSE;
      colors[known] = pixel->tint;
      n_colors = MAX (n_colors, known + 1);
    }
  return (gdouble) n_mixes < MAX_ALIASED_MIXES * (gdouble) n_edge;
}

static gint
level_of (const SfEdgePixel *pixel)
{
  gfloat level = sf_tint_distance (pixel->ink, pixel->paper) * LEVELS / 2;

  return level < LEVELS - 1 ? (gint) level : LEVELS - 1;
}

/* The colour `factor` times as far from the paper, or as far as colours go. */
static SfTint
extend (SfTint paper, SfTint ink, gfloat factor)
{
  for (gint i = 0; i < 4; i++)
    if (fabsf (ink[i] - paper[i]) > NOISE)
      factor = MIN (factor, ((ink[i] > paper[i] ? 1.0f : 0.0f) - paper[i])
                                / (ink[i] - paper[i]));
  return paper + (ink - paper) * MAX (factor, 1);
}

/* A hairline or a light pencil stroke has no pixel of pure ink. Taking its
 * darkest pixel for the ink would leave it as a pale line in the paint. */
void
sf_ink_strengthen (SfJob *job, SfEdgePixel *pixels, gsize count)
{
  gsize *all = SF_NEW (job, gsize, (gsize) 2 * LEVELS), *solid = all + LEVELS;
  gsize notable = (gsize) (NOTABLE_SHARE * (gdouble) count);
  gint full = LEVELS - 1;

  for (gsize i = 0; i < count; i++)
    {
      all[level_of (&pixels[i])]++;
      solid[level_of (&pixels[i])] += pixels[i].solid;
    }
  for (gsize stronger = all[full]; full > 0 && stronger <= notable;)
    stronger += all[--full];

  for (SfEdgePixel *pixel = pixels; pixel < pixels + count; pixel++)
    {
      gint level = level_of (pixel);

      if (!pixel->solid && level > 0 && level < full && solid[level] <= notable)
        pixel->ink =
            extend (pixel->paper, pixel->ink, (gfloat) full / (gfloat) level);
    }
  sf_free (job, all);
}

gfloat
sf_ink_paper_share (const SfEdgePixel *pixel)
{
  SfTint towards = pixel->ink - pixel->paper;
  gfloat ink = sf_tint_is_clear (pixel->paper)
                   ? (pixel->tint[3] - pixel->paper[3]) / (1 - pixel->paper[3])
                   : sf_tint_dot (pixel->tint - pixel->paper, towards)
                         / sf_tint_dot (towards, towards);

  return ink < 1 ? 1 - MAX (ink, 0) : 0;
}
