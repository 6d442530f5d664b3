#include "reach.h"

#include "flood.h"

static SfFlood
begin (SfMatcher *matcher, gboolean diagonal, SfStats *unused)
{
  return (SfFlood){ .job = matcher->open->job,
                    .matcher = matcher,
                    .region = sf_plane_new_like (matcher->open),
                    .diagonal = diagonal,
                    .stats = unused };
}

static SfPlane *
end (SfFlood *flood)
{
  sf_flood_finish (flood);
  sf_matcher_free (flood->matcher);
  return flood->region;
}

SfPlane *
sf_flood_from_points (SfMatcher *matcher, SfRect window, const SfPoint *starts,
                      gsize n_starts, gboolean diagonal)
{
  SfStats unused = { 0 };
  SfFlood flood =
      begin (sf_matcher_new_window (matcher, sf_rect_to_tiles (window)),
             diagonal, &unused);

  for (gsize i = 0; i < n_starts; i++)
    if (!sf_plane_get (flood.region, starts[i].x, starts[i].y)
        && sf_matcher_get (flood.matcher, starts[i].x, starts[i].y))
      sf_flood_auto (&flood, starts[i]);
  return end (&flood);
}

SfPlane *
sf_flood_from_plane (SfPlane *open, const SfPlane *starts, gboolean diagonal)
{
  SfStats unused = { 0 };
  SfFlood flood = begin (sf_matcher_new_for_plane (open), diagonal, &unused);

  sf_flood_from_each (&flood, sf_flood_auto, starts);
  return end (&flood);
}
