/* The pixel's place says how the two sides divide what is not ink. That is a
 * guess, but it is all there is when the three colours lie on one line, as
 * greys do. The further they are from that, the more the colour itself decides.
 */
#include "unmix.h"

/* A pixel is no mix if it is further from one than this share of the contrast.
 */
#define MAX_MISS 0.2f

/* Paper with less hue than this is nearly grey, and its hue says little. */
#define FAINT_HUE 0.05f

/* How far off a good guess from a pixel's place is, and the doubt at which its
 * colour says nothing. Both are in shares of a pixel. */
#define GUESS_ERROR 0.02f
#define BLIND 0.3f

/* The direction in which the paper alone moves a mix. */
static SfTint
sign_of_paper (const SfCrossing *crossing)
{
  return sf_tint_without (crossing->paper - crossing->ink,
                          crossing->far - crossing->ink);
}

gfloat
sf_unmix_miss (const SfCrossing *crossing, SfTint tint)
{
  SfTint ink = crossing->ink, paper = crossing->paper;
  gfloat share = sf_tint_share (tint, ink, ink + sign_of_paper (crossing));
  gfloat of_three = sf_tint_miss (tint - (paper - ink) * share, ink,
                                  ink + (crossing->far - ink) * (1 - share));
  gfloat near = sf_tint_miss (tint, ink, paper),
         far = sf_tint_miss (tint, ink, crossing->far);

  return MIN (of_three, MIN (near, far));
}

/* Moves a guess towards what the colour says, if it differs by more than noise
 * could explain. */
static gfloat
correct_by_color (const SfCrossing *crossing, SfTint tint, gfloat guess,
                  gfloat noise)
{
  SfTint sign = sign_of_paper (crossing);
  gfloat doubt = noise / (sf_tint_length (sign) + 1e-6f);
  gfloat change =
      sf_tint_share (tint, crossing->ink, crossing->ink + sign) - guess;
  gfloat kept = doubt * doubt
                / (doubt * doubt + change * change + GUESS_ERROR * GUESS_ERROR);

  return doubt < BLIND ? guess + change * (1 - kept * kept) : guess;
}

/* Taking out more of the paper's hue than a pixel has would give it the
 * opposite hue. */
static gfloat
limit_by_hue (const SfCrossing *crossing, SfTint tint, gfloat share,
              gfloat noise)
{
  SfTint far = sf_tint_without (crossing->far - crossing->ink, SF_GREY);
  SfTint hue = sf_tint_without (crossing->paper - crossing->ink, SF_GREY);

  /* A far side of the opposite hue hides some of the paper's. */
  if (sf_tint_measure (far, hue) * sf_tint_length (hue) < -noise)
    hue = sf_tint_without (hue, far);

  gfloat length = sf_tint_length (hue);
  gfloat excess =
      (share - sf_tint_measure (tint - crossing->ink, hue)) * length - SF_TRACE;

  return share
         - MAX (excess, 0) * length / (length * length + FAINT_HUE * FAINT_HUE);
}

gboolean
sf_unmix_is_mix (const SfCrossing *crossing, SfTint tint, gfloat noise)
{
  gfloat contrast = MAX (sf_tint_distance (crossing->paper, crossing->ink),
                         sf_tint_distance (crossing->paper, crossing->far));

  return sf_unmix_miss (crossing, tint) <= noise + MAX_MISS * contrast;
}

gfloat
sf_unmix (const SfCrossing *crossing, SfTint tint, gfloat ours, gfloat noise)
{
  SfTint ink = crossing->ink, paper = crossing->paper, far = crossing->far;

  if (!sf_unmix_is_mix (crossing, tint, noise))
    return 0;

  gfloat share = ours * sf_tint_share (tint, ink, far + (paper - far) * ours);

  if (crossing->has_line)
    share = correct_by_color (crossing, tint, share,
                              noise + sf_unmix_miss (crossing, tint));
  share = limit_by_hue (crossing, tint, share, noise);
  return share * sf_tint_distance (paper, ink) > SF_TRACE ? share : 0;
}
