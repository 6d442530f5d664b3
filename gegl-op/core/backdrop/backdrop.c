/* Floods the backdrop from the border, with a tolerance that suits the picture.
 *
 * JPEG is noisiest beside the subject, where the border cannot show it. So a
 * generous flood goes first, and the noise is measured along its shore. A clean
 * picture then gets a small tolerance, which spares a pale subject.
 */
#include "backdrop.h"

#include "algorithms/flood.h"
#include "algorithms/reach.h"
#include "rim.h"
#include "rings.h"

#define LEAST_TOLERANCE (6 * SF_STEP)
#define GENEROUS_TOLERANCE (22 * SF_STEP)
#define PER_NOISE 4
/* The threshold at which the tolerance is used as it was found. */
#define USUAL_THRESHOLD 15
/* The rings around the subject that show noise. The nearer ones are its edge.
 */
#define FIRST_NOISY_RING 3
#define LAST_NOISY_RING 6
/* A fleck is smaller than one of JPEG's blocks, and within so many tolerances.
 */
#define FLECK_SIZE 64
#define FLECK_CONTRAST 3

typedef struct
{
  SfFlood flood;
  guint64 least;
  SfPlane *starts;
} Census;

static void
count_piece (SfFlood *flood, SfPoint seed)
{
  Census *census = (Census *) flood;

  flood->stats->marks = 0;
  sf_flood_span (flood, seed);
  if (flood->stats->marks >= census->least)
    sf_plane_set (census->starts, seed.x, seed.y);
}

/* The connected pieces that have at least so many pixels. It frees `plane`. */
static SfPlane *
keep_large (SfPlane *plane, guint64 least, gboolean diagonal)
{
  Census census = {
    .flood = { .job = plane->job,
               .matcher = sf_matcher_new_for_plane (sf_plane_copy (plane)),
               .region = sf_plane_new_like (plane),
               .diagonal = diagonal,
               .stats = &(SfStats){ 0 } },
    .least = least,
    .starts = sf_plane_new_like (plane),
  };

  sf_flood_from_each (&census.flood, count_piece, plane);
  plane = sf_flood_from_plane (plane, census.starts, diagonal);
  sf_matcher_free (census.flood.matcher);
  sf_grid_free (census.flood.region);
  sf_grid_free (census.starts);
  return plane;
}

/* Combines, and frees `other`. */
static SfPlane *
take (SfPlane *plane, SfPlaneOp op, SfPlane *other)
{
  sf_plane_combine (plane, op, other);
  sf_grid_free (other);
  return plane;
}

static SfPlane *
flood_from_border (SfFill *fill, const SfContrast *contrast, gfloat tolerance,
                   gint holes)
{
  gboolean diagonal = fill->request->diagonal;
  SfPlane *near = sf_contrast_select (contrast, tolerance, FALSE),
          *border = sf_ring_new_border (contrast);

  sf_fill_keep_within_wall (fill, near);

  SfPlane *region =
      sf_flood_from_plane (sf_plane_copy (near), border, diagonal);

  sf_grid_free (border);
  sf_plane_combine (near, SF_PLANE_SUBTRACT, region);
  if (holes)
    return take (region, SF_PLANE_ADD, keep_large (near, holes, diagonal));
  sf_grid_free (near);
  return region;
}

static gfloat
measure_noise (SfFill *fill, const SfContrast *contrast, gfloat tolerance)
{
  SfPlane *region = flood_from_border (fill, contrast, tolerance, 0),
          *subject = sf_rings_invert (region),
          *shore = sf_plane_new_like (region);

  for (gint ring = 1; ring <= LAST_NOISY_RING; ring++)
    take (shore, ring < FIRST_NOISY_RING ? SF_PLANE_SUBTRACT : SF_PLANE_ADD,
          sf_ring_add (subject));

  gfloat noise = sf_contrast_average (contrast, shore);

  sf_grid_free (region);
  sf_grid_free (subject);
  sf_grid_free (shore);
  return noise;
}

static void
add_flecks (SfPlane *region, const SfContrast *contrast, gfloat tolerance)
{
  SfPlane *rest = sf_rings_invert (region),
          *strong =
              sf_contrast_select (contrast, FLECK_CONTRAST * tolerance, TRUE);

  take (rest, SF_PLANE_SUBTRACT,
        sf_flood_from_plane (sf_plane_copy (rest), strong, FALSE));
  take (rest, SF_PLANE_SUBTRACT,
        keep_large (sf_plane_copy (rest), FLECK_SIZE, FALSE));
  take (region, SF_PLANE_ADD, rest);
  sf_grid_free (strong);
}

/* The chosen algorithm fills what was found, for its order and its figures. */
static void
flood_chosen (SfFill *fill, SfPlane *chosen)
{
  const SfRequest *request = fill->request;
  SfFlood flood = { .job = &fill->job,
                    .matcher = sf_matcher_new_for_plane (chosen),
                    .region = fill->region = sf_plane_new_like (chosen),
                    .diagonal = request->diagonal,
                    .stats = &fill->stats,
                    .order = fill->order,
                    .last_order = &fill->last_order };

  sf_flood_from_each (&flood, sf_algorithms[request->algorithm].flood, chosen);
  sf_flood_finish (&flood);
  sf_matcher_free (flood.matcher);
}

void
sf_fill_find_backdrop (SfFill *fill, gboolean cleans_edge)
{
  const SfRequest *request = fill->request;
  SfSurface surface = sf_surface_fit (&fill->job, request);
  SfContrast *contrast = sf_contrast_measure (&fill->job, request, &surface);
  gfloat noise = 0, tolerance = 0;

  /* On transparency, the faintest pixel is the subject's. */
  if (!sf_tint_is_clear (surface.terms[0]))
    {
      gfloat generous = GENEROUS_TOLERANCE + PER_NOISE * surface.grain;

      noise = measure_noise (fill, contrast, generous);
      noise = CLAMP (noise, surface.grain,
                     (generous - LEAST_TOLERANCE) / PER_NOISE);
      tolerance = (LEAST_TOLERANCE + PER_NOISE * noise)
                  * (gfloat) (request->threshold / USUAL_THRESHOLD);
    }

  SfPlane *chosen =
      flood_from_border (fill, contrast, tolerance, request->holes);

  add_flecks (chosen, contrast, tolerance);
  sf_fill_keep_within_wall (fill, chosen);
  flood_chosen (fill, chosen);
  if (cleans_edge)
    sf_fill_unmix_rim (fill, &surface, contrast, noise);
  sf_grid_free (contrast);
}
