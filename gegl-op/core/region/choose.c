/* match=line-art finds areas of every colour. Where no seed says which of them
 * are meant, as in a loop or along the border, they are those of the sample's
 * colour. */
#include "choose.h"

#include "algorithms/reach.h"
#include "enclose.h"
#include "gaps/keep-out.h"
#include "ink/paper.h"
#include "match/usual.h"
#include "specks.h"

static SfMatcher *
match_same_paper (const SfSearch *search)
{
  return sf_matcher_new_alike (&search->fill->job, search->fill->request,
                               search->sample, search->ink->style.shade);
}

static void
drop_other_starts (SfSearch *search)
{
  SfMatcher *same = match_same_paper (search);
  gsize count = 0;

  for (gsize i = 0; i < search->n_starts; i++)
    if (sf_matcher_get (same, search->starts[i].x, search->starts[i].y))
      search->starts[count++] = search->starts[i];
  search->n_starts = count;
  sf_matcher_free (same);
}

static SfPlane *
drop_other_areas (const SfSearch *search, SfPlane *areas)
{
  SfMatcher *same = match_same_paper (search);

  sf_matcher_match_all (same, areas->used);
  areas =
      sf_flood_from_plane (areas, same->open, search->fill->request->diagonal);
  sf_matcher_free (same);
  return areas;
}

/* The region's own colour decides this, so the place of the click does not. */
static void
complete_area (SfSearch *search, SfPlane *region)
{
  SfFill *fill = search->fill;

  if (!sf_find_usual_color (region, fill->request, &search->sample))
    return;
  fill->sample = search->sample;
  sf_paper_add_rim (region, search->ink, fill->request, search->sample);
  sf_fill_keep_within_wall (fill, region);
}

SfPlane *
sf_choose_pixels (SfFill *fill, SfMatcher *matcher, SfPoint sample,
                  SfList *starts, const SfPlane *enclosed)
{
  const SfRequest *request = fill->request;
  SfInk *ink =
      request->match == SF_MATCH_LINE_ART ? sf_fill_get_ink (fill) : NULL;
  SfSearch search = {
    fill, matcher, sample, starts->items, starts->length, ink
  };

  if (ink && request->from_border)
    drop_other_starts (&search);

  SfPlane *chosen =
      enclosed ? sf_enclose (&search, enclosed) : sf_close_gaps (&search);

  if (ink && enclosed)
    chosen = drop_other_areas (&search, chosen);
  sf_keep_out (&search, chosen);
  if (ink)
    complete_area (&search, chosen);
  if (request->fill_specks)
    sf_add_specks (&search, chosen);
  starts->length = search.n_starts;
  sf_matcher_free (search.matcher);
  return chosen;
}
