/* Takes the backdrop out of the subject's rim.
 *
 * The rim is the subject's outer rings of pixels, as far in as their contrast
 * keeps rising. Each of those pixels is a mix of the backdrop and of the solid
 * colour nearby, and its place between the two is its opacity.
 */
#include "rim.h"

#include "algorithms/reach.h"
#include "edge/shore.h"
#include "rings.h"

#define MIN_RINGS 2
#define MAX_RINGS 8
/* A ring with this much of the next one's contrast is solid. */
#define SOLID 0.95f
/* A sharp edge has more than this of the solid contrast in its first two rings
 * together. What rises after them is shading, or JPEG's smear. */
#define BLURRED 0.8f
/* Across a sharp edge, each pixel is at least so many times as opaque as the
 * last. */
#define SHARP_RISE 3
#define REACH 3
/* A part that is too thin to have solid pixels makes do with its rim. */
#define RIM_WEIGHT 1e-5f
#define COLOR_WEIGHT 0.35f
/* In units of the noise: how near to either end counts as that end, and how
 * much of a stray hue may have been smeared in from the backdrop. */
#define SLACK 2
#define SMEAR 20

typedef struct
{
  SfShore shore;
  const SfSurface *surface;
  const SfContrast *contrast;
  gfloat noise;
  SfPlane *wedges;
  SfPlane *open; /* the backdrop and the rim */
  SfPlane *done; /* the backdrop, and the rings before this one */
  gint n_rings;
} Rim;

/* Near pixels count most, and those that stand out from the backdrop. */
static SfTint
find_solid_color (Rim *rim, SfPoint at, SfTint behind)
{
  static const gfloat bell[REACH + 1] = { 1, 0.5f, 0.06f, 0.002f };
  const SfRect window = sf_rect_pad ((SfRect){ 0, 0, 1, 1 }, REACH);
  SfTint sum = { 0 };
  gfloat total = 0;

  SF_FOREACH_CELL (way, window)
    {
      SfPoint other = sf_point_go (at, way, (rim->n_rings + 1) / 2);

      if (!sf_grid_contains (rim->open, other.x, other.y))
        continue;

      SfTint tint = sf_shore_tint (&rim->shore, other);
      SfTint apart = tint - behind * tint[3];
      gfloat weight =
          bell[ABS (way.x)] * bell[ABS (way.y)] * sf_tint_dot (apart, apart)
          * (sf_plane_get (rim->open, other.x, other.y) ? RIM_WEIGHT : 1);

      if (isfinite (weight))
        {
          sum += weight * tint;
          total += weight;
        }
    }
  return total > 0 ? sum / total : behind;
}

/* An edge rises steadily. So a pale pixel behind a dark outline is solid. */
static gfloat
least_opacity (const Rim *rim, SfPoint at)
{
  gfloat outer = NAN; /* which fminf() and fmaxf() pass over */

  for (gint i = 0; i < 4; i++)
    {
      SfPoint other = sf_point_add (at, sf_neighbours[i]);

      if (sf_plane_get (rim->done, other.x, other.y))
        outer = fminf (
            outer,
            1 - sf_fill_get_coverage (rim->shore.fill, other.x, other.y));
    }
  return rim->n_rings == MIN_RINGS ? SHARP_RISE * outer : outer;
}

static SfTint
weigh (SfTint tint)
{
  gfloat luma = sf_luma (tint[0], tint[1], tint[2]);

  return (SfTint){ luma, (tint[2] - luma) * SF_BLUE_SHARE * COLOR_WEIGHT,
                   (tint[0] - luma) * SF_RED_SHARE * COLOR_WEIGHT, tint[3] };
}

/* Returns the backdrop's share of an opaque pixel. */
static gfloat
unmix (Rim *rim, SfPoint at, SfTint tint, SfTint behind, SfTint *spill)
{
  SfTint solid = find_solid_color (rim, at, behind);
  SfTint whole = weigh (solid - behind);
  gfloat slack =
      fminf (SLACK * rim->noise / (sf_tint_length (whole) + SF_STEP), 0.4f);
  gfloat opacity = sf_tint_measure (weigh (tint - behind), whole);

  opacity =
      fmaxf ((opacity - slack) / (1 - 2 * slack), least_opacity (rim, at));
  opacity = CLAMP (opacity, 0, 1);

  SfTint stray = tint - behind - opacity * (solid - behind);

  stray = (stray - sf_luma (stray[0], stray[1], stray[2])) * SF_GREY;
  *spill =
      stray * fminf (SMEAR * rim->noise / (sf_tint_length (stray) + 1e-6f), 1);
  return 1 - opacity;
}

static void
add_mix (SfPoint at, gpointer data)
{
  Rim *rim = data;
  SfFill *fill = rim->shore.fill;
  SfTint tint = sf_shore_tint (&rim->shore, at), spill = { 0 },
         behind = sf_surface_at (rim->surface, at);
  gfloat share = 0;

  if (!isfinite (sf_tint_dot (tint, tint))
      || (fill->wall && !sf_matcher_get (fill->wall, at.x, at.y)))
    return;
  if (sf_tint_is_clear (behind))
    share = CLAMP (1 - tint[3], 0, 1);
  else if (tint[3] > 1 - SF_STEP / 2)
    share = unmix (rim, at, tint, behind, &spill);
  if (share < SF_STEP / 2 && sf_tint_length (spill) < SF_STEP)
    return;

  SfMix *mix = sf_grid_new_tile (fill->mixes);

  *mix = (SfMix){ .next = sf_grid_peek (fill->mixes, at.x >> 6, at.y >> 6),
                  .at = at,
                  .share = share };
  memcpy (mix->color, &tint, sizeof tint);
  memcpy (mix->paper, &behind, sizeof behind);
  memcpy (mix->spill, &spill, sizeof spill);
  sf_grid_put (fill->mixes, at.x >> 6, at.y >> 6, mix);
  sf_plane_set (fill->region, at.x, at.y);
  *sf_fill_edit_deficit (fill, at.x, at.y) = sf_coverage_to_deficit (share);
}

static void
note_wedge (SfPoint at, gpointer data)
{
  Rim *rim = data;
  const SfContrast *contrast = rim->contrast;
  SfPoint inner = { MAX (MIN (MAX (at.x, 1), contrast->width - 2), 0),
                    MAX (MIN (MAX (at.y, 1), contrast->height - 2), 0) };

  if ((gfloat) sf_contrast_at (contrast, at)
      < SOLID * (gfloat) sf_contrast_at (contrast, inner))
    sf_plane_set (rim->wedges, at.x, at.y);
}

/* The collar of a turned scan runs out along the border, in wedges that are
 * thinner than a pixel. They count as part of the first ring. */
static void
add_wedges (Rim *rim, SfPlane *first_ring)
{
  SfPlane *border = sf_ring_new_border (first_ring);

  rim->wedges = sf_plane_new_like (first_ring);
  sf_ring_foreach (border, note_wedge, rim);
  sf_plane_combine (rim->wedges, SF_PLANE_SUBTRACT, rim->done);
  rim->wedges = sf_flood_from_plane (rim->wedges, first_ring, FALSE);
  sf_plane_combine (first_ring, SF_PLANE_ADD, rim->wedges);
  sf_plane_combine (rim->open, SF_PLANE_ADD, rim->wedges);
  sf_grid_free (rim->wedges);
  sf_grid_free (border);
}

static gint
count_rings (const SfPlane *region, const SfContrast *contrast)
{
  SfPlane *open = sf_plane_copy (region);
  gfloat rising[MAX_RINGS + 1];
  gint count = MIN_RINGS;

  for (gint i = 0; i <= MAX_RINGS; i++)
    {
      SfPlane *ring = sf_ring_add (open);

      rising[i] = sf_contrast_average (contrast, ring);
      sf_grid_free (ring);
    }
  sf_grid_free (open);
  while (count < MAX_RINGS && rising[count] < SOLID * rising[count + 1])
    count++;
  return rising[0] + rising[1] < BLURRED * rising[count] ? count : MIN_RINGS;
}

void
sf_fill_unmix_rim (SfFill *fill, const SfSurface *surface,
                   const SfContrast *contrast, gfloat noise)
{
  Rim rim = { .shore = sf_shore_new (fill),
              .surface = surface,
              .contrast = contrast,
              .noise = noise,
              .open = sf_plane_copy (fill->region),
              .done = sf_plane_copy (fill->region),
              .n_rings = count_rings (fill->region, contrast) };
  SfPlane *rings[MAX_RINGS] = { 0 };

  fill->mixes = sf_grid_new (&fill->job, contrast->width, contrast->height,
                             sizeof (SfMix));
  rings[0] = sf_ring_add (rim.open);
  add_wedges (&rim, rings[0]);
  for (gint i = 1; i < rim.n_rings; i++)
    rings[i] = sf_ring_add (rim.open);
  for (gint i = 0; i < rim.n_rings; i++)
    {
      sf_ring_foreach (rings[i], add_mix, &rim);
      sf_plane_combine (rim.done, SF_PLANE_ADD, rings[i]);
      sf_grid_free (rings[i]);
    }
  sf_grid_free (rim.open);
  sf_grid_free (rim.done);
  sf_shore_clear (&rim.shore);
}
